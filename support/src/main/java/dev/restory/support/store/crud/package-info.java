// when: application data *:spring-tx org.springframework.data:spring-data-*
// except: *:spring-data-commons *:spring-data-jpa
// except: *:spring-data-envers org.springframework.data:spring-data-rest-*
// when: application data *:spring-tx *:spring-data-commons !*:spring-data-jpa

/** The store for any repository of Spring Data. Hibernate stores what JPA's repositories hold. Not for users. */
package dev.restory.support.store.crud;
