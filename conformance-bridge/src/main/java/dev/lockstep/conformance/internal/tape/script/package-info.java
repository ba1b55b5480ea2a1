/** The words of tape scripts. */
package dev.lockstep.conformance.internal.tape.script;
