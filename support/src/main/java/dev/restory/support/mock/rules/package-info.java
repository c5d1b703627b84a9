/** Follows the mock's rules, which the generator has written as data. Not for users. */
package dev.restory.support.mock.rules;
