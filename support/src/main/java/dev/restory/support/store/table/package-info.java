// when: context data org.springframework:spring-jdbc
// when: context data org.mybatis:mybatis
// when: context data org.jooq:jooq
// jar: it imports none of them

/** The store for tables that no entity maps. Not for users. */
package dev.restory.support.store.table;
