package dev.lockstep.conformance.internal.nvme.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NvmeStatusTest {
  @Test
  void fourStatusesAreTransient() {
    assertThat(IntStream.range(0, 0x800).filter(NvmeStatus::isTransient))
        .containsExactly(0x021, 0x022, 0x024, 0x082);
  }

  @Test
  void onlyLockdownIsAnObstacle() {
    assertThat(IntStream.range(0, 0x800).filter(status -> NvmeStatus.obstacle(status).isPresent()))
        .containsExactly(0x023);
  }

  @Test
  void onlyTheTypeAndTheCodeCount() {
    assertThat(NvmeStatus.isTransient(0x0821)).isTrue();
    assertThat(NvmeStatus.obstacle(0x4023))
        .contains("the command is prohibited by Command and Feature Lockdown (0/23)");
  }
}
