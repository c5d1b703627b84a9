// when: draft
/**
 * Drafts features from a running application. It makes up a Background, tries each route on it, words what it saw as
 * claims, and weakens each claim that the generated tests do not bear out. Not for users.
 */
package dev.restory.support.draft;
