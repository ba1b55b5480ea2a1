/** Runs jobs side by side. */
package dev.lockstep.conformance.tools.parallel;
