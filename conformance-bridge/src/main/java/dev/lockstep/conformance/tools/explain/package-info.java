/** Explains rules and statuses, and draws the models. */
package dev.lockstep.conformance.tools.explain;
