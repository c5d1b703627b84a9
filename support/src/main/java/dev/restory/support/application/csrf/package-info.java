// when: server boot org.springframework.security:spring-security-web

/** CSRF tokens for the requests to the application's own server. Not for users. */
package dev.restory.support.application.csrf;
