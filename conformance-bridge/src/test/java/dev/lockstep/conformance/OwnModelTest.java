package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine on a specification that has nothing to do with storage. */
class OwnModelTest {
  private static final String FUSES =
      """
      ---- MODULE Fuses ----
      (* The first fuse that is blown stays blown, so each choice leads into a one-way region. *)
      EXTENDS Naturals
      VARIABLES blown, step
      Answer(q, a, rule) == step' = [request |-> q, response |-> a, rules |-> {rule}]
      Init == blown = 0 /\\ step = "none"
      Blow(n) == IF blown = 0 THEN blown' = n /\\ Answer(n, n, "FUSE-1")
                              ELSE blown' = blown /\\ Answer(n, blown, "FUSE-2")
      Next == \\E n \\in 1..3 : Blow(n)
      View == blown
      TypeOK == blown \\in 0..3
      ====
      """;

  @TempDir Path folder;

  /**
   * Answers with the fuse that is blown, after {@code slip} has had its way with a later request.
   */
  private static final class Fuses implements Driver {
    private final IntUnaryOperator slip;
    private int blown;

    Fuses(IntUnaryOperator slip) {
      this.slip = slip;
    }

    @Override
    public void restart() {
      blown = 0;
    }

    @Override
    public Value send(Value request) {
      blown = blown == 0 ? request.asInt() : slip.applyAsInt(10 * blown + request.asInt());
      return Value.of(blown);
    }
  }

  private Conformance test(String module, IntUnaryOperator slip) throws IOException {
    Files.writeString(
        folder.resolve("Fuses.cfg"), "INIT Init NEXT Next VIEW View INVARIANT TypeOK");
    Model model = Model.tla(Files.writeString(folder.resolve("Fuses.tla"), module));
    return Conformance.of(model, new Fuses(slip)).withChecker(Bundled.CHECKER);
  }

  @Test
  void coverageLeavesOneWayRegionsByRestarting() throws IOException {
    Report report = test(FUSES, both -> both / 10).run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.pairsCovered()).isEqualTo(4 * 3);
    assertThat(report.rules()).extracting(RuleResult::id).containsExactly("FUSE-1", "FUSE-2");
  }

  @Test
  void aFaultInTheLastStepOfASavedTraceIsCaughtAgain() throws IOException {
    Conformance faulty = test(FUSES, both -> both == 32 ? 2 : both / 10);
    Mismatch mismatch = faulty.run().mismatches().get(0);
    SavedTrace saved =
        SavedTrace.read(Files.writeString(folder.resolve("t.json"), mismatch.toItf()));

    assertThat(mismatch.rules()).containsExactly("FUSE-2");
    assertThat(mismatch.trace())
        .extracting(Mismatch.Step::request)
        .containsExactly(Value.of(3), Value.of(2));
    assertThat(faulty.replay(saved).verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(test(FUSES, both -> both / 10).replay(saved).verdict())
        .isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aModelThatFailsOrLacksLabelsIsNoPass() throws IOException {
    assertThat(test(FUSES.replace("0..3", "0..2"), both -> both / 10).run().problem().get())
        .contains("TypeOK");
    assertThat(
            test(FUSES.replace("response |->", "reply |->"), both -> both / 10)
                .run()
                .problem()
                .get())
        .contains("fields request, response and rules");
  }
}
