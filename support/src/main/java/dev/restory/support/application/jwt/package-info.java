// when: context claims
// requires: org.springframework.security:spring-security-oauth2-resource-server

/** Sign-in with claims, for a resource server. Not for users. */
package dev.restory.support.application.jwt;
