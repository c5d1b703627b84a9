// when: application data org.springframework:spring-tx org.springframework.data:spring-data-jdbc
// oldest: org.springframework.data:spring-data-jdbc 3.2

/** The store for Spring Data JDBC. Not for users. */
package dev.restory.support.store.jdbc;
