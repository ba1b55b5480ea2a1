/** Reaches tape devices by the device protocol, and on Linux. */
package dev.lockstep.conformance.internal.tape.transport;
