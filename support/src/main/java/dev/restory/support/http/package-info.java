/** Requests and responses, whatever carries them. For users: {@code Requests}, {@code Request} and {@code SignIn}. */
package dev.restory.support.http;
