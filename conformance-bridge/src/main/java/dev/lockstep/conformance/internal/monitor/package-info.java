/** Judges commands that someone else chose. */
package dev.lockstep.conformance.internal.monitor;
