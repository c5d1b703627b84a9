package dev.restory.support.data;

/** How an application stores passwords. */
public interface PasswordEncoding {

    String encode(String plain);

    boolean matches(String plain, String stored);
}
