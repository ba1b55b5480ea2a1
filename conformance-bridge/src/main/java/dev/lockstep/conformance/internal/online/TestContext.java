package dev.lockstep.conformance.internal.online;

import dev.lockstep.conformance.internal.catalogue.Rules;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What a strategy works with, to lead one device through one model.
 *
 * @param rulesTested tells which rules the runs that have ended put to the test
 */
public record TestContext(
    TestHarness bench,
    Probes probes,
    OnlineTester tester,
    Rules rules,
    RunContext course,
    Supplier<Set<String>> rulesTested) {}
