/** What an application does in the background: its task executors and its jobs. Not for users. */
package dev.restory.support.application.work;
