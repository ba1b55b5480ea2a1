/** Translates the requests of the tape specifications into commands, and puts a device back. */
package dev.lockstep.conformance.internal.tape.adapter;
