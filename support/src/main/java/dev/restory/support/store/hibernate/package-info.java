// when: application data org.hibernate.orm:hibernate-core
// oldest: org.hibernate.orm:hibernate-core 6.1

/** The store for Hibernate's entities. Not for users. */
package dev.restory.support.store.hibernate;
