/** Mends the faults of the bundled TLC, by changing a few of its classes when Lockstep is built. */
package dev.lockstep.check.internal.tlc.patch;
