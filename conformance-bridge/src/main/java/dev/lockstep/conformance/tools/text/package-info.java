/** Lays out and cleans text for a terminal. */
package dev.lockstep.conformance.tools.text;
