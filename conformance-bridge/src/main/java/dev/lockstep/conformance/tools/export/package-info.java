/** Turns suites into vectors and traces. */
package dev.lockstep.conformance.tools.export;
