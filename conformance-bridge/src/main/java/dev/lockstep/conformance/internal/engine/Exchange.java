package dev.lockstep.conformance.internal.engine;

/**
 * A request and its answer, between two beliefs. The second is empty if the answer is not allowed.
 */
public record Exchange(Belief before, int request, Answer observed, Belief after) {}
