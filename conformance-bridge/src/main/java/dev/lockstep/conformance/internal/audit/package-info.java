/** Judges a saved log: what the device answered, and what the host asked. */
package dev.lockstep.conformance.internal.audit;
