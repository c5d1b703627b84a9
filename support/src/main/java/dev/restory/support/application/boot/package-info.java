// when: boot
// requires: org.springframework.boot:spring-boot-test

/** The filters that Spring Boot registers. Not for users. */
package dev.restory.support.application.boot;
