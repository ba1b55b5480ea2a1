package dev.lockstep.conformance.internal.tape.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScsiStatusTest {
  @Test
  void aDriveThatIsBusyOrOnItsWayIsTransient() {
    assertThat(List.of("status 08h", "status 28h", "2/04/01", "2/04/07", "2/04/08", "2/04/09"))
        .allMatch(ScsiStatus::isTransient);
    assertThat(List.of("2/04/0A", "2/3E/00")).allMatch(ScsiStatus::isTransient);
    assertThat(List.of("GOOD", "status 18h", "2/04/02", "2/04/03", "2/3A/00", "6/29/00"))
        .noneMatch(ScsiStatus::isTransient);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0x0A | 7/30/0C    | the cartridge is WORM (7/30/0C)
          0x10 | 7/30/05    | the drive cannot write this kind of cartridge (7/30/05)
          0x19 | 7/30/00    | the drive cannot write this kind of cartridge (7/30/00)
          0x08 | 7/74/01    | the cartridge is encrypted (7/74/01)
          0x11 | 3/14/03    | the cartridge has no end of data, as when it is new (3/14/03)
          0x1A | status 18h | another initiator has reserved the drive (status 18h)
          0x1B | 5/53/02    | a host prevents the cartridge's removal (5/53/02)
          """)
  void anObstacleNamesItsCause(int opcode, String status, String reason) {
    assertThat(ScsiStatus.obstacle(opcode, status)).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"0x0A, 7/27/00", "0x08, 7/30/0C", "0x0A, 7/74/01", "0x01, 3/14/03", "0x08, 3/11/00"})
  void anyOtherRefusalIsAVerdict(int opcode, String status) {
    assertThat(ScsiStatus.obstacle(opcode, status)).isEmpty();
  }
}
