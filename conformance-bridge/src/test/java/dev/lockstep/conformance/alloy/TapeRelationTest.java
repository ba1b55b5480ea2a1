package dev.lockstep.conformance.alloy;

import static dev.lockstep.conformance.alloy.Terms.term;
import static dev.lockstep.conformance.alloy.Terms.terms;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Alloy and TLA+ specifications allow the same steps of one tape drive with one volume. */
@Tag("thorough")
class TapeRelationTest {
  // The invariant also admits states that only another drive, or spacing, leads to. The second
  // state's label belongs to no step, so it is fixed to keep instances from repeating.
  private static final String STEPS =
      """
      pred reachableAlone {
        Volume.marks in Tab + Drive.has
        Drive.page & recordable in Volume.marks
        some PastBop implies no marks
      }
      pred neverAppends { Request.kind = Write and some PastBop implies some Drive.page }
      run Steps {
        Drive.has = %s and CanSave = %s and reachableAlone and neverAppends and anyStep
        after always (Request.kind = PowerCycle and wellFormed and answer[none])
      } for exactly 1 Drive, exactly 1 Volume, exactly 1 Record, exactly 2 steps
      """;

  private record Tape(
      String drive,
      boolean tab,
      int position,
      Value page,
      Value saved,
      Value recorded,
      int records) {}

  @ParameterizedTest
  @CsvSource({"all-bits, Bit, Drive, 33846", "no-bits, none, none, 1070"})
  void alloyAndTlcAgree(String profile, String bits, String canSave, int size) {
    Relation<Tape> alloy = alloy(AlloyFile.text("tape/volumes"), bits, canSave);
    Relation<Tape> tlc = tlc(profile);

    assertThat(alloy.someMissingFrom(tlc)).as("steps that only Alloy allows").isEmpty();
    assertThat(tlc.someMissingFrom(alloy)).as("steps that only TLC allows").isEmpty();
    assertThat(alloy.transitions().size()).isEqualTo(size);
  }

  @Test
  void aLoadThatDoesNotRewindShowsAsADifference() {
    String text =
        new Variant("tape/volumes", "load", "rewinds", "(answer[Good] and nothingChanges)").text();
    Relation<Tape> alloy = alloy(text, "none", "none");
    Relation<Tape> tlc = tlc("no-bits");

    assertThat(List.of(alloy.someMissingFrom(tlc), tlc.someMissingFrom(alloy)))
        .allSatisfy(
            missing ->
                assertThat(missing)
                    .extracting(transition -> transition.exchange().request().field("op"))
                    .containsOnly(term("Load")));
  }

  private static Relation<Tape> alloy(String model, String bits, String canSave) {
    return Relation.ofAlloy(
        model + STEPS.formatted(bits, canSave), TapeRelationTest::alloyState, VolumesSteps::of);
  }

  private static Relation<Tape> tlc(String profile) {
    return Relation.ofTlc(
        Bundled.graph("tape/pages-" + profile),
        TapeRelationTest::tlcState,
        TapeRelationTest::shared);
  }

  // TLA+ forgets the tab of a volume that is out of the drive.
  private static Tape alloyState(AlloyState state) {
    boolean inside = state.some("Drive.holds");
    List<String> marks = state.atoms("Volume.marks", "Volume");
    int records = state.atoms("Volume.data", "Volume").size();
    return new Tape(
        state.some("Mounted") ? "mounted" : inside ? "demounted" : "empty",
        inside && marks.contains("Tab"),
        state.some("PastBop") ? records : 0,
        terms(state.atoms("Drive.page", "Drive")),
        terms(state.atoms("Drive.saved", "Drive")),
        terms(marks.stream().filter(mark -> !mark.equals("Tab")).toList()),
        records);
  }

  private static Tape tlcState(Map<String, Value> state) {
    return new Tape(
        state.get("drive").asString(),
        state.get("tab").asBool(),
        state.get("position").asInt(),
        state.get("page"),
        state.get("saved"),
        state.get("recorded").apply(term("Volume")),
        state.get("data").apply(term("Volume")).elements().size());
  }

  /**
   * Leaves out what Alloy lacks: observing, spacing, lists without a page, REW, and the form and
   * sender of a select.
   */
  private static Optional<Exchange> shared(Exchange exchange) {
    Value request = exchange.request();
    boolean rew = request.has("bits") && request.field("bits").elements().contains(Value.of("REW"));
    if (rew
        || request.has("via")
        || request.equals(Terms.record("op", "move", "to", "end of data"))) {
      return Optional.empty();
    }
    return switch (request.field("op").asString()) {
      case "sense", "read-back", "select-list" -> Optional.empty();
      case "select" ->
          Optional.of(
              new Exchange(
                  VolumesSteps.select(request.field("bits"), request.field("save")),
                  exchange.response()));
      default -> Optional.of(exchange);
    };
  }
}
