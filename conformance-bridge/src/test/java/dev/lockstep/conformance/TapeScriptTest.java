package dev.lockstep.conformance;

import static dev.lockstep.conformance.Scripted.NOTHING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.tape.script.TapeHost;
import dev.lockstep.conformance.internal.tape.script.TapeLanguage;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Judgement.Verdict;
import dev.lockstep.conformance.tools.results.StatementResult;
import dev.lockstep.conformance.tools.script.Runner;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts on a tape drive: what they send, what they may not send, and what is made of it. */
class TapeScriptTest {

  @Test
  void theWordsBecomeTheirBytes() {
    List<String> sent = new ArrayList<>();
    Scripted scripted =
        Scripted.tape(
            new WrappedDrive() {
              @Override
              public ScsiResponse execute(int initiator, ScsiCommand command) {
                sent.add(initiator + " " + HexFormat.of().formatHex(command.cdb()));
                return inner.execute(initiator, command);
              }
            },
            NOTHING);
    Map.of(
            "mt -f /dev/nst0 weof 2", "0 100000000200",
            "bsf", "0 1101ffffff00",
            "fsr 0x100", "0 110000010000",
            "eod", "0 110300000000",
            "erase 0", "0 190000000000",
            "initiator 1 OFFLINE", "1 1b0000000000",
            "write 1024", "0 0a0000040000",
            "tell", "0 34000000000000000000",
            "set swp --save", "0 151100001400",
            "sg_raw -r 36 /dev/sg3 12 0 0x00 00 24h 00", "0 120000002400")
        .forEach(
            (line, bytes) -> {
              scripted.run(line);
              assertThat(sent).as(line).last().isEqualTo(bytes);
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noScriptMakesTheReferenceLookWrong(boolean hasBits) {
    List<String> lines =
        """
        insert #; insert #; insert # tab; remove; reset; power-cycle; factory-reset; state; status
        tell; rewind; rewind; weof #; fsf; bsf; fsr #; bsr; eod; erase #; offline; load; write; read
        set swp; set assocwp; set perstwp; set permwp; set swp -s; clear swp assocwp; clear perstwp
        clear permwp; mode-sense saved --ten; mode-sense changeable; tur; request-sense; inquiry
        cdb 04 00 00 00 00 00; cdb 1a 00 3f 00 ff 00; write 0; read 1"""
            .lines()
            .flatMap(line -> List.of(line.split("; ", -1)).stream())
            .toList();
    TapeDevice drive =
        hasBits
            ? ReferenceDrive.create()
            : ReferenceDrive.builder().bits(Set.of()).canSave(false).build();
    Scripted scripted = Scripted.tape(drive, NOTHING);
    Random random = new Random(85);
    int sent = 0;
    for (int i = 0; i < 200; i++) {
      String line =
          ("port " + random.nextInt(2) + " " + lines.get(random.nextInt(lines.size())))
              .replace("#", "" + random.nextInt(2));
      try {
        StatementResult result = scripted.run(line);
        assertThat(result.failed()).as("%s, %s: %s", i, line, result).isFalse();
        sent++;
      } catch (BadLine e) {
        assertThat(e).hasMessageContaining("holds a cartridge");
      }
    }
    assertThat(sent).isGreaterThan(150);
  }

  @Test
  void anExpectationIsMetByItsAnswerAlone() {
    Scripted scripted = Scripted.tape(ReferenceDrive.create(), NOTHING);
    for (String[] step :
        new String[][] {
          {"insert; tur", "6/29/xx", "good"},
          {"write; tell", "block 1", "block 0"},
          {"status", "bits none", "wp 1"},
          {"set assocwp swp; status", "bits SWP, AssocWP", "bits swp"},
          {"weof", "7/27/xx", "7/27/04 or 2/xx/xx"},
          {"set permwp", "7/3b/00", "success"}
        }) {
      String line = String.join("; expect ", step);
      assertThat(scripted.run(line).failed()).as(line).isTrue();
    }
  }

  @Test
  void aDriveThatWritesUnderProtectionIsCaught() {
    TapeDevice drive =
        new WrappedDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            return command.cdb()[0] == 0x0A ? GOOD : inner.execute(initiator, command);
          }
        };
    Judgement judgement = Scripted.tape(drive, NOTHING).judge("insert; set swp; write");

    assertThat(judgement.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(judgement.rules()).contains("TP-2");
  }

  @Test
  void theBitsOfOneVolumeAreNotSentToTheNext() {
    TapeDevice drive =
        new WrappedDrive() {
          private boolean changed;

          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            if (initiator == 1 && command.cdb()[0] == 0x15 && !changed) {
              changed = true;
              inner.event(TapeEvent.REMOVE);
              inner.insert(1, false);
            }
            return inner.execute(initiator, command);
          }
        };
    Scripted scripted = Scripted.tape(drive, NOTHING);
    scripted.run("insert 0; set permwp; initiator 1 set swp");
    drive.event(TapeEvent.RESET);
    byte[] sense = {0x1A, 8, 0x10, 0, 20, 0};
    ScsiResponse page;
    do {
      page = drive.execute(0, ScsiCommand.of(sense).receiving(20));
    } while (page.status() != 0);

    assertThat(page.data()[19]).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          status; tell; rewind; read; fsr; bsf; load; offline; reset; set swp assocwp -s | nothing
          write                                                                 | overwrite
          weof                                                                  | overwrite
          erase 0                                                               | overwrite
          cdb 0a 00 00 00 01 00 --data=ff                                       | overwrite
          set perstwp                                                           | overwrite
          clear perstwp                                                         | overwrite
          cdb 15 10 00 00 14 00 --data=00001000100e0000000000000000000000000002 | overwrite
          cdb 15 10 00 00 14 00 --data=00001000100e0000000000000000000000000001 | overwrite irreversible
          cdb 15 10 00 00 0c 00 --data=000010001106000080000000                 | overwrite irreversible
          set permwp                                                            | overwrite irreversible
          cdb 04 00 00 00 00 00                                                 | overwrite irreversible
          erase                                                                 | never
          eod                                                                   | never
          fsf                                                                   | never
          fsr 1001                                                              | never
          cdb 2b 00 00 7f ff ff ff 00 00 00                                     | never
          """)
  void aDriveThatIsNotDisposableGetsOnlyWhatIsAllowed(String line, String needs) {
    TapeDevice drive =
        new WrappedDrive() {
          @Override
          public Set<TapeEvent> events() {
            return Set.of(TapeEvent.RESET);
          }
        };
    for (String allowed :
        List.of("nothing", "overwrite", "irreversible", "overwrite irreversible")) {
      Scripted scripted =
          new Scripted(
              new TapeLanguage(),
              new Runner(new TapeHost(drive), () -> null, Scripted.permits(allowed), List.of()));
      boolean enough = needs.equals("nothing") || allowed.contains(needs);

      assertThat(scripted.refusals(line).isEmpty()).as(allowed).isEqualTo(enough);
    }
  }
}
