// when: application

/** Sets MockMvc up for the application. For users: {@code MockMvcHook} and {@code ApplicationTarget.of}. */
package dev.restory.support.application;
