/** What is said after a run: common causes, routes that no test reached, and the results in the report. Not for users. */
package dev.restory.support.report;
