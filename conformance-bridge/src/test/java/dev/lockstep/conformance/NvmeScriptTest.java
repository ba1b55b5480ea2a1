package dev.lockstep.conformance;

import static dev.lockstep.conformance.Scripted.NOTHING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.check.Progress;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.monitor.Watched;
import dev.lockstep.conformance.internal.nvme.script.NvmeHost;
import dev.lockstep.conformance.internal.nvme.script.NvmeLanguage;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Judgement.Verdict;
import dev.lockstep.conformance.tools.results.StatementResult;
import dev.lockstep.conformance.tools.script.Parser;
import dev.lockstep.conformance.tools.script.Runner;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Scripts on an NVM subsystem: what they send, what they may not send, and what is made of it. */
@Tag("thorough")
class NvmeScriptTest {
  private final List<Observed> seen = new ArrayList<>();

  private Scripted watched(Profile profile, String... nodes) {
    return Scripted.nvme(new Watched(ReferenceSubsystem.of(profile), seen::add), NOTHING, nodes);
  }

  private NvmeExchange.Admin lastSent() {
    return (NvmeExchange.Admin) seen.get(seen.size() - 1);
  }

  private static NvmeDevice precious(NvmeDevice device, NvmeEvent... events) {
    return new Wrapped(device) {
      @Override
      public Set<NvmeEvent> events() {
        return Set.of(events);
      }
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unlock bp1                                           | 0 09 00000085 00000008 0 0
          LOCK Both Until Power Cycle                          | 0 09 00000085 0000001B 0 0
          port 1; lock 0                                       | 1 09 00000085 00000002 0 0
          sudo nvme set-feature /dev/nvme1 -f 0x85 -V 9 --save | 1 09 80000085 00000009 0 0
          get-feature --feature-id 133 -s3                     | 0 0A 00000385 00000000 0 0
          commit bp1                                           | 0 10 80000030 00000000 0 0
          port 1 activate bp0                                  | 1 10 00000038 00000000 0 0
          fw-commit --slot=2 --action=1                        | 0 10 0000000A 00000000 0 0
          fw-download --size=0x1000 --offset=1024              | 0 11 000003FF 00000400 4096 0
          get-log -i 15h -l 16 --lsp=1                         | 0 02 00030115 00000000 0 16
          admin-passthru -o 6 --cdw10=1 -l 4096                | 0 06 00000001 00000000 0 4096
          admin-passthru -o 0xC1 -5 0xFFFFFFFF --data=0102     | 0 C1 00000000 FFFFFFFF 2 0
          """)
  void theWordsBecomeTheirBytes(String line, String expected) {
    watched(Profile.SHARED).run(line);
    AdminCommand sent = lastSent().command();

    assertThat(
            String.format(
                "%s %02X %08X %08X %s %s",
                lastSent().port(),
                sent.opcode(),
                sent.cdw(10),
                sent.cdw(11),
                sent.data().length,
                sent.length()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void noScriptMakesTheReferenceLookWrong(Profile profile) {
    List<String> lines =
        """
        unlock bp#; unlock both; lock bp#; lock bp# lupc; set-feature -v @; set-feature -v @ -s
        get-feature; get-feature -s #; fw-download; fw-download --image=B -x 0x8000
        fw-download --size=0x10000; fw-download -o 0x4000; commit bp#; commit bp# --hold; finish
        internal-error; activate bp#; fw-commit -a #; read bp#; boot-part-log -s #; show-regs
        id-ctrl; reset; subsystem-reset; power-cycle; disable; enable; enable; factory-reset; state
        rpmb program-key -k #; rpmb read-config; rpmb write-config -k # --enable --lock=bp#
        rpmb write-config -k 0 --counter=#; admin-passthru -o @; get-log -i 0x15 -l 64 -o @"""
            .lines()
            .flatMap(line -> List.of(line.split("; ", -1)).stream())
            .toList();
    NvmeDevice device = ReferenceSubsystem.of(profile);
    Scripted scripted = Scripted.nvme(device, NOTHING);
    Random random = new Random(85);
    int sent = 0;
    for (int i = 0; i < 200; i++) {
      String line =
          ("port " + random.nextInt(device.ports()) + " " + lines.get(random.nextInt(lines.size())))
              .replace("#", "" + random.nextInt(2))
              .replace("@", "" + random.nextInt(80));
      try {
        StatementResult result = scripted.run(line);
        assertThat(result.failed()).as("%s, %s: %s", i, line, result).isFalse();
        sent++;
      } catch (BadLine e) {
        assertThat(e).hasMessageMatching(".*(is disabled|commit is held).*");
      }
    }
    assertThat(sent).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          get-feature             | value 0x12             | value 0x13
          get-feature             | bp1 locked             | bp1 unlocked or bp0 lupc
          unlock bp0              | 0/02 or success        | error
          unlock bp0              | 0                      | bp0 unlocked
          fw-download; commit bp1 | 0x411e                 | 1/0E
          fw-download; commit bp1 | error                  | success
          fw-download; commit bp1 | rule up-4              | rule UP-3
          activate bp1; show-regs | active bp1             | active bp0
          read bp0                | image zeros            | image A
          rpmb read-config        | result 07              | success
          rpmb read-config        | error                  | result 00
          power-cycle             | rule WP-1              | rule WP-8
          unlock 1; fw-download; commit 1 --hold                                         | held    | error
          unlock 1; fw-download --size=0x1000; fw-download -o 0x400; commit 1; read 1    | image a | image B
          """)
  void anExpectationIsMetByItsAnswerAlone(String line, String right, String wrong) {
    StatementResult result =
        watched(Profile.BOTH).run(line + "; expect " + right + "; expect " + wrong);

    assertThat(result.failed()).isTrue();
  }

  @Test
  void anAnswerComesWithItsChangesItsRulesAndTheOtherOutcomes() {
    Scripted scripted = watched(Profile.BOTH);
    Judgement again = scripted.judge("lock bp0 lupc; lock bp0 lupc");
    Judgement forged =
        scripted.judge("power-cycle; rpmb program-key -k a; rpmb write-config -k b --enable");

    assertThat(again.rules()).contains("OPEN-2");
    assertThat(again.others()).containsExactly("1/0E Feature Not Changeable");
    assertThat(forged.rules()).contains("RP-6");
    assertThat(forged.changes()).noneMatch(change -> change.startsWith("BP"));
    assertThat(scripted.judge("unlock bp1").changes()).containsExactly("BP1 is Unlocked");
  }

  @Test
  void aDeviceThatStartsUnlockedIsCaught() {
    NvmeDevice device =
        new Wrapped(Profile.FEATURES) {
          @Override
          public void event(int port, NvmeEvent event) {
            inner.event(port, event);
            inner.admin(0, AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, 0x09));
          }
        };

    assertThat(Scripted.nvme(device, NOTHING).judge("get-feature").verdict())
        .isEqualTo(Verdict.MISMATCH);
  }

  @Test
  void aWrongAnswerInsideAStatementIsShownAndEndsIt() {
    List<Integer> offsets = new ArrayList<>();
    NvmeDevice device =
        new Wrapped(Profile.FEATURES) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            boolean second =
                command.opcode() == 0x11 && offsets.add(command.cdw(11)) && offsets.size() == 2;
            return second ? Completion.of(0x11E) : inner.admin(port, command);
          }
        };
    Judgement judgement = Scripted.nvme(device, NOTHING).judge("fw-download -x 0x8000");

    assertThat(judgement.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(judgement.rules()).contains("UP-2");
    assertThat(offsets).containsExactly(0, 0x2000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unlock both; get-feature; read bp0; id-ctrl; reset; rpmb read-config | nothing
          fw-download                                       | overwrite
          commit bp0                                        | overwrite
          commit bp0 --hold                                 | overwrite
          activate bp1                                      | overwrite
          admin-passthru -o 0x10 --cdw10=0x80000030         | overwrite
          lock bp1 until-power-cycle                        | irreversible
          set-feature -v 0x43                               | irreversible
          admin-passthru -o 9 --cdw10=0x85 --cdw11=0x18     | irreversible
          rpmb program-key -k a                             | irreversible
          rpmb write-config -k a                            | irreversible
          admin-passthru -o 0x81 --cdw10=0xEA000100 -l 256  | overwrite irreversible
          set-feature -f 0x84 -v 3                          | overwrite irreversible
          admin-passthru -o 0x80                            | overwrite irreversible
          fw-commit -a 3                                    | never
          admin-passthru -o 0x10                            | never
          power-cycle                                       | never
          """)
  void aDeviceThatIsNotDisposableGetsOnlyWhatIsAllowed(String line, String needs) {
    NvmeDevice device =
        precious(
            new Watched(ReferenceSubsystem.of(Profile.BOTH), seen::add),
            NvmeEvent.CONTROLLER_RESET);
    for (String allowed :
        List.of("nothing", "overwrite", "irreversible", "overwrite irreversible")) {
      Scripted scripted =
          new Scripted(
              new NvmeLanguage(),
              new Runner(new NvmeHost(device), () -> null, Scripted.permits(allowed), List.of()));
      boolean enough = needs.equals("nothing") || allowed.contains(needs);

      assertThat(scripted.refusals(line).isEmpty()).as(allowed).isEqualTo(enough);
    }
    assertThat(seen).isEmpty();
  }

  @Test
  void aRefusalAlsoHoldsForAStatementThatIsRunAlone() {
    NvmeDevice device =
        precious(
            new Watched(ReferenceSubsystem.of(Profile.FEATURES), seen::add), NvmeEvent.POWER_CYCLE);
    Scripted scripted = Scripted.nvme(device, NOTHING);
    scripted.run("lock bp0 until-power-cycle");

    assertThatThrownBy(() -> scripted.run("commit bp1"))
        .hasMessage("not sent: it needs --allow overwrite");
    assertThat(lastSent().command().opcode()).isEqualTo(0x09);
  }

  @ParameterizedTest
  @CsvSource({"bp0, true", "both, false"})
  void aResetThatWouldLockWhatRpmbUnlockedIsIrreversible(String locked, boolean refused) {
    NvmeDevice reference = ReferenceSubsystem.of(Profile.BOTH);
    NvmeDevice device = precious(reference, NvmeEvent.CONTROLLER_RESET);
    assertThat(Scripted.nvme(device, NOTHING).refusals("reset")).isEmpty();
    Scripted.nvme(reference, NOTHING)
        .run("rpmb program-key -k a; rpmb write-config -k a --enable --lock=" + locked);

    assertThat(Scripted.nvme(device, NOTHING).refusals("reset")).hasSize(refused ? 1 : 0);
    assertThat(Scripted.nvme(device, Permits.ALL).refusals("reset")).isEmpty();
  }

  @Test
  void aLastLineThatMayBeCutOffReachesOnlyADisposableDevice() {
    Scripted precious =
        Scripted.nvme(precious(ReferenceSubsystem.of(Profile.FEATURES)), Permits.ALL);
    Scripted disposable = watched(Profile.FEATURES);
    String cut = "unlock both\nfw-commit -a 6";

    assertThat(precious.runner().refusals(precious.read(cut)))
        .singleElement()
        .asString()
        .startsWith("line 2")
        .contains("cut off");
    assertThat(disposable.runner().refusals(disposable.read(cut))).isEmpty();
  }

  @Test
  void aNodeInAScriptMustBeOneOfTheDevices() {
    Scripted scripted = watched(Profile.SHARED, "/dev/nvme1", "/dev/nvme2");
    scripted.run("nvme get-feature /dev/nvme1");

    assertThat(lastSent().port()).isZero();
    assertThat(scripted.refusals("nvme get-feature /dev/nvme0"))
        .singleElement()
        .asString()
        .endsWith("no --device");
    assertThat(scripted.refusals("port 2 get-feature"))
        .singleElement()
        .asString()
        .endsWith("no port 2");
  }

  @Test
  void aPromptReadsAFileAgainForEachLine(@TempDir Path folder) throws IOException {
    Scripted scripted = watched(Profile.FEATURES);
    Parser parser = new Parser(scripted.language());
    for (byte[] image : List.of(new byte[] {1, 2, 3, 4}, new byte[] {5, 6, 7, 8})) {
      Path file = Files.write(folder.resolve("boot image.bin"), image);
      scripted.runner().run(parser.parse(1, "fw-download --fw='" + file + "'").get(0));
      parser.resumeAt(0);

      assertThat(lastSent().command().data()).isEqualTo(image);
    }
  }

  @Test
  void aWarmCacheStartsNoChecker() {
    String update = "unlock bp1; fw-download; commit bp1; read bp1; reset; rpmb read-config";
    watched(Profile.BOTH).run(update);
    List<Progress> work = new ArrayList<>();
    Runner runner =
        new Runner(
            new NvmeHost(ReferenceSubsystem.of(Profile.BOTH)),
            () -> NvmeObserver.fromUnknown(Bundled.CHECKER.withProgress(work::add)),
            NOTHING,
            List.of());
    runner.begin();

    assertThat(new Scripted(new NvmeLanguage(), runner).run(update).failed()).isFalse();
    assertThat(work).isEmpty();
  }
}
