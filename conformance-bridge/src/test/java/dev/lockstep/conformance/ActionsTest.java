package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java code against a specification that has no variable step. */
class ActionsTest {
  private static final Model SLOTS = Model.tla(Path.of("../examples/python/Slots.tla"));

  @TempDir Path folder;

  /** It shows all but the download. A test overrides what it wants wrong. */
  private static class Slots implements Implementation {
    final Map<String, String> holds = new HashMap<>(Map.of("a", "empty", "b", "empty"));
    final Set<String> locked = new HashSet<>();
    String active = "b";
    String staged = "empty";

    @Override
    public boolean perform(String action, List<Value> args) {
      String arg = args.isEmpty() ? "" : args.get(0).asString();
      switch (action) {
        case "Download" -> staged = arg;
        case "Lock" -> locked.add(arg);
        case "PowerCycle" -> powerCycle();
        case "Commit" -> {
          return mayCommit(arg) && commit(arg);
        }
        default -> {
          active = holds.get(arg).equals("empty") ? active : arg;
          return !holds.get(arg).equals("empty");
        }
      }
      return true;
    }

    @Override
    public Map<String, ?> state() {
      return Map.of("holds", holds, "locked", locked, "active", active);
    }

    boolean mayCommit(String slot) {
      return !staged.equals("empty") && !locked.contains(slot) && !slot.equals(active);
    }

    boolean commit(String slot) {
      holds.put(slot, staged);
      staged = "empty";
      return true;
    }

    void powerCycle() {
      locked.clear();
      staged = "empty";
    }
  }

  private static final class Unguarded extends Slots {
    @Override
    boolean mayCommit(String slot) {
      return !staged.equals("empty") && !slot.equals(active);
    }
  }

  private static Conformance test(Supplier<Slots> code) {
    return Conformance.ofActions(SLOTS, code)
        .withChecker(Bundled.CHECKER)
        .withSuite(Suite.QUICK)
        .withMismatchLimit(1);
  }

  private static Conformance showing(Map<String, ?> state) {
    return test(
        () ->
            new Slots() {
              @Override
              public Map<String, ?> state() {
                return state;
              }
            });
  }

  private static List<String> actionsOf(Report report) {
    assertThat(report.mismatches()).as("%s", report).hasSize(1);
    return report.mismatches().get(0).trace().stream()
        .map(step -> step.request().field("action").asString())
        .toList();
  }

  @Test
  void soundCodePassesEveryActionAndPair() {
    Report report = test(Slots::new).run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.rules())
        .allMatch(rule -> rule.status() == RuleResult.Status.PASSED)
        .extracting(RuleResult::id)
        .containsExactlyInAnyOrder("Download", "Commit", "Activate", "Lock", "PowerCycle");
    assertThat(report.pairsCovered()).isEqualTo(report.pairsReachable()).isGreaterThan(1000);
    assertThat(report.notes()).containsExactly("The code never showed staged.");
  }

  @Test
  void aDisabledActionMustBeRefusedUnlessGuardsAreOff() {
    assertThat(actionsOf(test(Unguarded::new).run()))
        .containsExactlyInAnyOrder("Download", "Lock", "Commit");
    assertThat(test(Unguarded::new).withoutGuards().run().verdict())
        .isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aHiddenVariableIsTrackedAndItsActionDoesNotPass() throws IOException {
    Conformance faulty =
        test(
            () ->
                new Slots() {
                  @Override
                  void powerCycle() {
                    locked.clear();
                  }
                });
    Report report = faulty.withMismatchLimit(20).run();
    SavedTrace saved =
        SavedTrace.read(
            Files.writeString(folder.resolve("t.json"), report.mismatches().get(0).toItf()));

    assertThat(actionsOf(report)).containsExactly("Download", "PowerCycle", "Commit");
    assertThat(report.untested()).contains("PowerCycle");
    assertThat(saved.specification().orElseThrow().file()).isEqualTo(SLOTS.file());
    assertThat(faulty.replay(saved).verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(test(Slots::new).replay(saved).verdict()).isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aWrongValueIsShownBesideTheRightOne() {
    Report report =
        test(() ->
                new Slots() {
                  @Override
                  boolean commit(String slot) {
                    staged = "v1";
                    return super.commit(slot);
                  }
                })
            .run();

    assertThat(actionsOf(report)).containsExactly("Download", "Commit");
    assertThat(report.toString())
        .contains("Download(v2)", "allowed   holds.a = \"v2\"\n", "observed  holds.a = \"v1\"\n");
  }

  @Test
  void codeThatShowsNothingOrNonsenseHasNoVerdict() {
    assertThat(showing(Map.of()).withStepLimit(5_000).run().problem().orElseThrow())
        .contains("showed no variable");
    assertThat(showing(Map.of("hold", 1)).run().problem().orElseThrow())
        .contains("no variable 'hold'", "holds");
    assertThat(showing(Map.of("active", 1.5)).run().problem().orElseThrow())
        .contains("1.5 is no value");
  }

  @Test
  void anExceptionIsShrunk() {
    Report report =
        test(() ->
                new Slots() {
                  @Override
                  void powerCycle() {
                    if (locked.size() == 2) {
                      throw new AssertionError("both");
                    }
                    super.powerCycle();
                  }
                })
            .run();

    assertThat(actionsOf(report)).containsExactly("Lock", "Lock", "PowerCycle");
    assertThat(report.toString()).contains("observed  threw java.lang.AssertionError: both at ");
  }

  @Test
  @Tag("thorough")
  void aHangIsShrunk() {
    Report report =
        test(() ->
                new Slots() {
                  @Override
                  boolean commit(String slot) {
                    while (!Thread.currentThread().isInterrupted()) {
                      LockSupport.park();
                    }
                    return false;
                  }
                })
            .withCallTimeLimit(Duration.ofSeconds(2))
            .run();

    assertThat(actionsOf(report)).containsExactly("Download", "Commit");
    assertThat(report.toString()).contains("observed  no answer within the time limit");
  }

  @Test
  @Tag("thorough")
  void aLargeModelIsSimulatedAndSaysSo() throws IOException {
    Report sound = test(Slots::new).withStateLimit(10).run();
    Report faulty = test(Unguarded::new).withStateLimit(10).run();
    SavedTrace saved =
        SavedTrace.read(
            Files.writeString(folder.resolve("t.json"), faulty.mismatches().get(0).toItf()));

    assertThat(sound.isSimulated()).isTrue();
    assertThat(sound.untested()).isEmpty();
    assertThat(sound.toString())
        .contains("too large for a graph", "CONFORMS  profile Slots, by simulation");
    assertThat(actionsOf(faulty)).containsExactlyInAnyOrder("Download", "Lock", "Commit");
    assertThat(test(Unguarded::new).withStateLimit(10).replay(saved).verdict())
        .isEqualTo(Report.Verdict.MISMATCH);
    assertThat(test(Slots::new).withStateLimit(10).withStepLimit(9).run().verdict())
        .isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(showing(Map.of()).withStateLimit(10).run().verdict())
        .isEqualTo(Report.Verdict.INCOMPLETE);
  }
}
