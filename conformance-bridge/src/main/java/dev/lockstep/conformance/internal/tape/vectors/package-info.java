/** The bytes behind the responses of the tape specifications. */
package dev.lockstep.conformance.internal.tape.vectors;
