/** How the tape models are explained and drawn. */
package dev.lockstep.conformance.internal.tape.handbook;
