package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.cli.internal.check.CheckRun;
import dev.lockstep.cli.internal.check.Verification;
import dev.lockstep.cli.internal.check.VerifyText;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.conformance.Scope;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("thorough")
class VerifyCommandTest {
  private static Verification verified;

  @BeforeAll
  static void runTheMainJob() {
    verified =
        Verification.run(
            Checker.create(),
            0,
            Scope.DEFAULT,
            new ProgressLine(new PrintWriter(new StringWriter()), false));
  }

  private static String text(Verification verification) {
    StringWriter out = new StringWriter();
    VerifyText.print(verification, new PrintWriter(out));
    return out.toString();
  }

  @Test
  void everyRuleAndEveryReachablePairIsReplayed() {
    assertThat(verified.exitCode()).as(text(verified)).isEqualTo(ExitCode.AS_EXPECTED);
    assertThat(text(verified))
        .contains("all replayed")
        .containsPattern("nvme multi-domain +conforms +[\\d,]+ +([\\d,]+)/\\1 +100%")
        .containsPattern("tape no-bits +conforms +[\\d,]+ +([\\d,]+)/\\1 +100%")
        .endsWith("Verified.\n");
    assertThat(verified.json().get("conformance")).hasSize(13);
    assertThat(verified.json().get("untested")).isEmpty();
  }

  @Test
  void aRuleThatNoProfileReachesIsNoPass() {
    var one = new Verification(verified.checks(), Map.of(), verified.devices().subList(0, 1));

    assertThat(one.exitCode()).isEqualTo(ExitCode.NO_VERDICT);
    assertThat(text(one)).contains("not replayed: WP-9").contains("NOT VERIFIED");
  }

  @Test
  void aFindingThatIsNotReproducedIsNoPass() {
    var missed = new Verification(verified.checks(), Map.of("F-1", false), verified.devices());

    assertThat(missed.exitCode()).isEqualTo(ExitCode.VIOLATION);
    assertThat(text(missed)).contains("not reproduced: F-1");
  }

  @Test
  void aModelWithNoVerdictIsNoPass() {
    var results = Checker.create().check(Model.tla(Path.of("Missing.tla")));
    var broken = new Verification(new CheckRun(results), Map.of(), List.of());

    assertThat(broken.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(text(broken)).contains("NOT VERIFIED");
  }
}
