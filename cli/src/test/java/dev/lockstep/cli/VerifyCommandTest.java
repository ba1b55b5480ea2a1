package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Report;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class VerifyCommandTest {
  private static Verification verified;

  @BeforeAll
  static void runTheMainJob() {
    verified = Verification.run(Checker.create(), 0, new ProgressLine(null, false));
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
        .endsWith("Verified.\n");
    assertThat(verified.json().get("conformance")).hasSameSizeAs(Reference.all());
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

  @Test
  void conformPrintsItsReportAsJson() throws IOException {
    Invocation run = Invocation.of("conform", "nvme", "--profile", "rpmb", "--format", "json");
    JsonNode report = run.json();

    assertThat(run.code()).isZero();
    assertThat(report.get("verdict").asText()).isEqualTo("conforms");
    assertThat(report.at("/pairs/covered").asLong())
        .isPositive()
        .isEqualTo(report.at("/pairs/reachable").asLong());
    assertThat(report.get("commands").asLong()).isGreaterThan(report.get("steps").asLong());
    assertThat(report.get("untested").toString()).contains("\"WP-8\"").doesNotContain("RP-5");
    assertThat(report.get("mismatches")).isEmpty();
  }

  @Test
  void aMismatchIsExitOneWithItsRulesAndTrace() {
    Report report =
        Conformance.nvme(
                () ->
                    new NvmeDevice() {
                      private final NvmeDevice inner = ReferenceSubsystem.of(Profile.FEATURES);

                      @Override
                      public Completion admin(int port, AdminCommand command) {
                        Completion answer = inner.admin(port, command);
                        return answer.status() == 0x11E ? Completion.of(0) : answer;
                      }
                    })
            .run();
    JsonNode json = ReportJson.of(report);

    assertThat(ExitCode.of(report)).isEqualTo(ExitCode.VIOLATION);
    assertThat(json.at("/mismatches/0/rules/0").asText()).isEqualTo("UP-4");
    assertThat(json.at("/mismatches/0/trace/1/observed/status").asText()).isEqualTo("0/00");
    assertThat(json.at("/mismatches/0/trace/1/allowed/0/status").asText()).isEqualTo("1/1E");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThat(Invocation.of("conform").code()).isEqualTo(2);
    assertThat(Invocation.of("conform", "floppy").code()).isEqualTo(2);
    Invocation run = Invocation.of("conform", "nvme", "--profile", "feature");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("no profile 'feature'; choose from features, shared");
  }
}
