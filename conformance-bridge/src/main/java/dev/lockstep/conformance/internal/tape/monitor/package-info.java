/** Follows real tape commands through the checked graphs. */
package dev.lockstep.conformance.internal.tape.monitor;
