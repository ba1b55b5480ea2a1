package dev.lockstep.conformance.internal.engine;

import java.util.Set;
import java.util.function.Supplier;

/**
 * What a strategy works with, to lead one device through one model.
 *
 * @param rulesTested tells which rules the runs that have ended put to the test
 */
public record Harness(
    Bench bench,
    Probes probes,
    Session session,
    Rules rules,
    Course course,
    Supplier<Set<String>> rulesTested) {}
