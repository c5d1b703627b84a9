// when: application org.springframework.security:spring-security-web

/** Test users and CSRF tokens, through Spring Security. Not for users. */
package dev.restory.support.application.security;
