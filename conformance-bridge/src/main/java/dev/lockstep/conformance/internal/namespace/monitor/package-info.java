/** Judges a namespace's answers to commands that someone else chose. */
package dev.lockstep.conformance.internal.namespace.monitor;
