/**
 * A checked graph as a nondeterministic Mealy machine, the states that a device may be in, and the
 * search.
 */
package dev.lockstep.conformance.internal.automaton;
