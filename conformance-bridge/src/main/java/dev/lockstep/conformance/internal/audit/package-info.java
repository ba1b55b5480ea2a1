/** Reads a log, and hands its exchanges to the family that they are of. */
package dev.lockstep.conformance.internal.audit;
