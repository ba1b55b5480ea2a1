package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on the namespace family, and the scripts of every family. */
class NamespaceCommandsTest {
  @TempDir private Path folder;

  @Test
  void aScriptIsJudgedStepByStep() {
    Invocation run =
        Invocation.of(
            "run",
            "namespace",
            "-c",
            "write A; protect; write B; expect 0/20; expect rule NS-11; power-cycle; read; expect data A; nvme get-feature /dev/nvme0n2 -f 0x84; expect protection none; sanitize; expect rule NS-19");

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.out()).contains("Namespace 1 is in Write Protect", "Unjudged: 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "protect | --allow overwrite | only the namespace that --namespace names",
        "protect -n 2 | --namespace 1 | only the namespace that --namespace names",
        "write A | --namespace 1 | --allow overwrite",
        "protect permanent | --namespace 1 | --allow irreversible",
        "protect -n 0xffffffff | --namespace 1 | only to a disposable device",
        "format | --namespace 1 --allow overwrite,irreversible | only to a disposable device",
        "protect | --namespace 0 | an NSID from 1"
      })
  void aRealDeviceIsSentNothingOfAnUnsafeScript(String script, String options, String reason) {
    List<String> line = new ArrayList<>(List.of("run", "namespace", "-c", script));
    line.addAll(List.of(options.split(" ")));
    line.addAll(
        List.of(
            "--",
            "sh",
            "-c",
            "read hello; echo '{\"version\":1,\"device\":\"nvme\",\"io\":true}'; cat >\"$0\"",
            folder.resolve("sent").toString()));
    Invocation run = Invocation.of(line.toArray());

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
    assertThat(folder.resolve("sent").toFile().length()).isZero();
  }

  @Test
  void onlyThisFamilyTakesANamespace() {
    Invocation run = Invocation.of("conform", "tape", "--namespace", "1");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("is for the family namespace");
  }

  @Test
  void aStatusIsExplainedByTheRulesOfBothFamilies() {
    assertThat(Invocation.of("explain", "1/0E").out()).contains("WP-7", "NS-3");
  }

  @Test
  @Tag("interop")
  void theVectorsPassOnTheReference() throws Exception {
    assertThat(
            Invocation.of(
                    "export",
                    "namespace",
                    "--profile",
                    "shared",
                    "--kind",
                    "vectors",
                    "--walks",
                    "10",
                    "--out",
                    folder.resolve("suite"))
                .code())
        .isZero();
    List<Object> play = new ArrayList<>(List.of("python3", "../examples/vectors/play.py"));
    try (Stream<Path> files = Files.walk(folder.resolve("suite"))) {
      play.add(files.filter(file -> file.toString().contains(".jsonl")).findFirst().orElseThrow());
    }
    play.addAll(List.of("--least", "100", "--"));
    play.addAll(Programs.lockstep("serve", "namespace", "--profile", "shared"));

    assertThat(Programs.run(folder, Map.of(), "", play).out()).contains("PASSED");
  }

  /**
   * The tools are stand-ins that print their arguments, and the size of the data that they are
   * given.
   */
  @ParameterizedTest
  @Tag("interop")
  @CsvSource(
      delimiter = '|',
      value = {
        "namespace | all-states | {'op':'write','port':0,'ns':1,'image':'A'} | nvme io-passthru /n1 --opcode=0x01 --namespace-id=0x1 --cdw10=0x8 --cdw12=0x3 --write --data-len=2048 | 2048",
        "nvme | features | {'op':'write','port':0,'bp':1,'image':'A'} | nvme admin-passthru /p0 --opcode=0x10 --namespace-id=0x0 --cdw10=0x80000030 | 131072",
        "nvme | features | {'op':'power-cycle'} | No tool does this: power-cycle | Setting",
        "tape | all-bits | {'op':'move','to':'beginning'} | sg_raw --timeout=900 /p0 01 00 00 00 00 00 | Setting"
      })
  void aTraceRunsAsAShellScript(
      String family, String profile, String request, String command, String also) throws Exception {
    String trace =
        "{'#meta':{'lockstep':{'version':1,'device':'%s','profile':'%s','model':'any','seed':'0'}},'states':[{'request':%s}]}"
            .formatted(family, profile, request);
    Invocation made =
        Invocation.of(
            "replay",
            Files.writeString(folder.resolve("trace"), trace.replace('\'', '"')),
            "--format",
            "script");
    assertThat(made.code()).as("%s", made).isZero();
    String tools =
        "show() { echo \"$*\"; [ -z \"$data\" ] || wc -c <\"$data\"; }; nvme() { show nvme \"$@\"; }; sg_raw() { show sg_raw \"$@\"; }\n";
    List<Object> shell =
        List.of("sh", Files.writeString(folder.resolve("script"), tools + made.out()));

    Invocation run =
        Programs.run(folder, Map.of("PORT0", "/p0", "NAMESPACE1", "/n1"), "\n".repeat(5), shell);

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.out()).contains(command, also);
  }

  @Test
  void noOtherCommandPrintsAScript() {
    assertThat(Invocation.of("conform", "nvme", "--format", "script").err())
        .contains("only replay");
  }
}
