/** The transport through MockMvc. For users only as what {@code Target} inherits. */
package dev.restory.support.mockmvc;
