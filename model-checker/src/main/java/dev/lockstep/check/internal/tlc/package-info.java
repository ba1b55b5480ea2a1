/** Runs the bundled TLC, through its classes, in a child JVM. */
package dev.lockstep.check.internal.tlc;
