/** Judges commands that someone else chose, by translating them for the checked graphs. */
package dev.lockstep.conformance.internal.observe;
