package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.audit.Audits;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.NvmeFamily;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.tools.results.AuditReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The audit's judge of hosts agrees with Host.tla, whose behaviours are acted out on the reference.
 */
@Tag("thorough")
class HostModelTest {
  private static final int WALKS = 20;
  private static final int MOST_STEPS = 150;
  private static final Value RESTARTED = Value.of("inspect");

  @Test
  void noBehaviourOfTheModelIsAMistake() {
    assertThat(mistakes(Bundled.graph("nvme/host-features"), "features")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "HOST-1; features; piece |-> piece,; piece |-> Pieces + 1 - piece,",
        "HOST-2; features; Success, \"unlock\"); Success, \"commit\")",
        "HOST-3; features; pc = IF ReadsBack THEN \"activate\" ELSE \"verify\"; pc \\in {\"activate\", \"verify\"}",
        "HOST-4; features; \\A bp \\in BP : lock'[bp] # Unlocked; TRUE",
        "HOST-5; features; pc \\notin {\"provision\", \"wait\"} /\\ Stay /\\ \\E request \\in Queries; Stay /\\ \\E request \\in ReadsOf(BP)",
        "HOST-6; features; pc' = \"clear\"; pc' = \"download\"",
        "HOST-7; shared; \"commit\", port |-> Port, action; \"commit\", port |-> 0, action"
      })
  void aHostThatIsMadeToBreakARuleIsToldOfIt(
      String rule, String profile, String fragment, String override, @TempDir Path folder)
      throws IOException {
    Model broken =
        BrokenSpecificationsTest.unchecked(
            new BrokenSpecificationsTest.Variant(
                "nvme/host-" + profile, "Host.tla", "", fragment, override),
            folder);

    assertThat(
            mistakes(Bundled.CHECKER.graph(broken.withConstant("Releases", "<<\"A\">>")), profile))
        .contains(rule);
  }

  private static Set<String> mistakes(StateGraph host, String profile) {
    Tracker start = Tracker.of(host);
    Set<String> rules = new TreeSet<>();
    for (int seed = 0; seed < WALKS; seed++) {
      Random random = new Random(seed);
      boolean[] done = {false};
      AuditReport report =
          Audits.of(
              Audits.recordNvme(
                  new NvmeFamily().reference(profile, seed, Bounds.USUAL),
                  device ->
                      done[0] =
                          walk(start, new NvmeAdapter(() -> device, 0, Permits.ALL), random)));
      assertThat(report.mismatches().kept()).isEmpty();
      report.hostFindings().kept().stream()
          .map(remark -> remark.rules().get(0))
          .filter(rule -> done[0] || rule.matches("HOST-[^4]"))
          .forEach(rules::add);
    }
    return rules;
  }

  /**
   * Returns whether the host got to its end. Only then can it be said to have left something
   * undone.
   */
  private static boolean walk(Tracker start, Adapter device, Random random) {
    Tracker belief = start;
    device.restart();
    for (int step = 0; step < MOST_STEPS; step++) {
      if (belief.values("pc").contains(Value.of("done"))) {
        return true;
      }
      Value request = choose(belief, random);
      String op = request.field("op").asString();
      if (op.matches("crash|calm|next-release")) {
        belief = belief.after(request);
      } else {
        Value observed = device.operation(request).send().get();
        belief = belief.step(request, allowed -> device.accepts(allowed, observed)).next();
      }
      // The audit takes it that no host outlives the power, although the model lets one.
      belief =
          op.equals("power-cycle")
              ? belief.where(state -> RESTARTED.equals(state.get("pc")))
              : belief;
      assertThat(belief.isEmpty()).as("%s is answered as the model allows", request).isFalse();
    }
    return false;
  }

  /** The reference cannot be made to fail a command. Other faults are rare, so that updates end. */
  private static Value choose(Tracker belief, Random random) {
    String leftOut =
        random.nextInt(8) == 0
            ? "command-error|calm"
            : "command-error|calm|crash|.*reset|power-cycle";
    List<Value> possible =
        belief.requests().stream()
            .filter(request -> !request.field("op").asString().matches(leftOut))
            .filter(request -> !belief.answering(request).isEmpty())
            .toList();
    return possible.get(random.nextInt(possible.size()));
  }
}
