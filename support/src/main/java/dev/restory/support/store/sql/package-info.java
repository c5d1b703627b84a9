/** What the stores on SQL share: the schema, and the wipe. Not for users. */
package dev.restory.support.store.sql;
