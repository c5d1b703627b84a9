/** What a build tool needs to call the native library and to serve the mock. Not for users. */
package dev.restory.bridge;
