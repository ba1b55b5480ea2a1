package dev.lockstep.conformance.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake of a host beside the nearest thing that is none, against the reference. */
class HostAuditTest {

  /** The columns: the steps; what a log with nothing hidden shows; what a bare trace shows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          image set:08 put:1 read:1 use:1 set:10 | |
          set:08 image put:1 set:18 read:1 use:1 | |
          # HOST-1
          set:08 piece:1 piece:0 put:1 set:10 | HOST-1@2 | HOST-1@2
          set:08 piece:0 piece:1 piece:1 put:1 set:10 | HOST-1@4 | HOST-1@4
          set:08 piece:0 reset piece:1 put:1 set:10 | HOST-1?@4 |
          set:08 image reset put:1 set:10 | HOST-1?@4 |
          image power set:08 put:1 set:10 | HOST-1@4 |
          piece:0 power set:08 piece:1 put:1 set:10 | HOST-1@4 |
          set:08 image reset image put:1 set:10 | | HOST-6?@4
          set:08 image extra put:1 set:10 | HOST-1@3 | HOST-1@3
          # HOST-2
          image put:1 | HOST-2@2 | HOST-2@2
          set:01 image put:1 set:02 | HOST-2@3 | HOST-2@3
          set:08 set:10 image put:1 | HOST-2@4 | HOST-2@4
          set:08 power image put:1 | HOST-2@4 | HOST-2?@4
          set:08 reset image put:1 set:10 | |
          # HOST-3
          set:08 image put:1 use:1 set:10 | HOST-3@4 | HOST-3?@4
          set:08 image put:1 reg:1 use:1 set:10 | | HOST-3?@5
          set:08 image put:1 read:0 use:1 set:10 | HOST-3@5 | HOST-3?@5
          set:08 image put:1 half:1 use:1 set:10 | HOST-3@5 | HOST-3?@5
          set:08 image put:1 header:1 use:1 set:10 | HOST-3@5 | HOST-3?@5
          set:08 read:1 image put:1 use:1 set:10 | HOST-3@5 | HOST-3?@5
          set:08 image put:1 use:0 set:10 | |
          # HOST-4
          set:08 image put:1 read:1 use:1 | HOST-4@1 | HOST-4@1
          set:08 image put:1 read:1 use:1 set:02 | HOST-4@1 | HOST-4@1
          set:08 image put:1 read:1 use:1 set:20 | HOST-4@1 | HOST-4@1
          set:08 image put:1 read:1 use:1 save:10 | HOST-4@1 | HOST-4@1
          set:08 image put:1 read:1 use:1 power get | | device?@7
          # HOST-5
          set:08 image hold:1 half:1 finish set:10 | HOST-5@4 | HOST-5@4
          set:08 image hold:1 reg:1 finish set:10 | HOST-5@4 |
          set:08 image hold:1 half:0 finish set:10 | |
          set:08 image hold:1 header:1 finish half:1 set:10 | |
          # HOST-6
          set:08 piece:0 image put:1 set:10 | HOST-6@3 | HOST-6?@3
          set:08 piece:0 use:0 image put:1 set:10 | |
          set:08 piece:0 piece:0@1 piece:1 piece:1@1 put:1 put:1@1 set:10 | HOST-6@3 | HOST-4?@7
          set:08 image put:1 image@1 put:1@1 set:10 | | HOST-4?@5
          # HOST-7
          set:08 image put:1@1 set:10 | HOST-7@3 | HOST-7?@3
          set:08 piece:0 piece:1@1 put:1@1 set:10 | HOST-7@3 | HOST-1?@3
          set:08 image put:1 read:1@1 use:1 set:10@1 | | HOST-4?@1 HOST-3?@5
          # From the field
          image read:1 | UP-2@1 | UP-2@1
          read:1 image | |
          image commit:80000000 | UP-10@2 | UP-10@2
          set:08 image commit:0 set:10 | UP-10@3 | UP-10@3
          get image commit:0A | |
          set:08 image put:1 use:1 | HOST-4@1 HOST-3@4 | HOST-4@1 HOST-3?@4
          set:09 get | HOST-4@1 | HOST-4@1
          set:1B get | |
          set:1B reset get set:09 power get | WP-7@4 | WP-7?@4 device?@6
          set:1B set:09 | | WP-7?@2
          set:1B power set:09 set:12 | | device?@3
          set:09 reset get | HOST-4@1 | HOST-4@1
          """)
  void namesTheMistakeAndItsStep(String steps, @Nullable String shown, @Nullable String hidden) {
    String expected = Objects.toString(shown, "");
    assertThat(Story.recorded(device(steps), steps)).as("recorded").isEqualTo(expected);
    Dialect dialect = Dialect.values()[steps.length() % Dialect.values().length];
    assertThat(Story.traced(device(steps), steps, dialect, true))
        .as("marked, %s", dialect)
        .isEqualTo(expected);
    assertThat(Story.traced(device(steps), steps, dialect, false))
        .as("unmarked, %s", dialect)
        .isEqualTo(Objects.toString(hidden, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          image read:1 | A download alone changes no partition
          image commit:80000000 | action 0, which concerns a firmware slot
          set:09 get | Locked Until Power Cycle is 1Bh
          set:1B reset get set:09 | only a power cycle does
          set:09 reset get | The reset at line 3 locks nothing
          image extra | NUMD FFFFFFFFh
          """)
  void saysWhatTheHostMayHaveMeant(String steps, String words) {
    AuditReport report = Story.tell(new Traced(device(steps), Dialect.NEW, true), steps).audit();
    assertThat(report.hostFindings().kept()).singleElement().asString().contains(words);
  }

  @Test
  void readingBackIsNotEnoughIfTheBytesDiffer() {
    NvmeDevice tearing = ReferenceSubsystem.builder(Profile.FEATURES).seed(3).build();
    assertThat(Story.recorded(tearing, "set:08 image hold:1 fail read:1 use:1 set:10"))
        .isEqualTo("HOST-3@6");
  }

  @Test
  void aLogMayBeginInTheMiddleOfADownload() {
    String steps = "piece:1 set:08 put:1 set:10";
    NvmeDevice begun = Story.tell(device(""), "piece:0");
    assertThat(Story.traced(begun, steps, Dialect.NEW, false)).isEqualTo("HOST-1?@1");
    assertThat(Story.recorded(device(""), steps)).isEqualTo("HOST-1@1");
  }

  @Test
  void aPieceThatEndsTheDeviceIsStillTheHostsMistake() {
    String log = Audits.recordNvme(device(""), device -> Story.tell(device, "image extra"));
    assertThat(Audits.findings(Audits.of(log.substring(0, log.lastIndexOf('<')))))
        .isEqualTo("HOST-1@8");
  }

  private static NvmeDevice device(String steps) {
    return ReferenceSubsystem.of(steps.contains("@") ? Profile.SHARED : Profile.FEATURES);
  }
}
