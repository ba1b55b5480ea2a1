package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.commit;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.littleEndian;
import static dev.lockstep.nvme.Commands.securityReceive;
import static dev.lockstep.nvme.Commands.securitySend;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.Frames.OTHER_KEY;
import static dev.lockstep.nvme.Frames.configurationRead;
import static dev.lockstep.nvme.Frames.configurationWrite;
import static dev.lockstep.nvme.Frames.frame;
import static dev.lockstep.nvme.Frames.keyProgramming;
import static dev.lockstep.nvme.NvmeEvent.ENABLE;
import static dev.lockstep.nvme.NvmeEvent.FACTORY_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.RPMB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.Frames;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RpmbTargetTest {

  /** The MACs here were computed with Python's hmac module. */
  @Test
  void framesMatchIndependentlyComputedMacs() {
    Bench bench = Bench.of(RPMB);
    bench.run(securitySend(keyProgramming(KEY)), securitySend(frame(5, 256)));
    assertThat(bench.submit(securityReceive(256)).data()).isEqualTo(frame(0x100, 256));

    ByteBuffer write =
        signed(6, 768, "65beb9aaf2fc1a6c4f90acd4efc02873936b9d8fc8a8032176c3bd9c3c846495");
    bench.run(securitySend(write.putInt(248, 1).putShort(256, (short) 0x0101).array()));
    ByteBuffer written =
        signed(0x600, 256, "41ab747698e84ad36e37b956cf0b55aea9a0b8052ef5fab737901d243d0afc57");
    assertThat(bench.submit(securityReceive(256)).data()).isEqualTo(written.putInt(240, 1).array());

    ByteBuffer read =
        signed(0x700, 768, "706e6fa9c79ffa431b06188f5be5169ea9c09752703ae51d6fa1d4d1440a9c8a");
    read.put(224, configurationRead(), 224, 16).putInt(240, 1).putInt(248, 1);
    assertThat(bench.configuration().array()).isEqualTo(read.putShort(256, (short) 0x0101).array());
  }

  @ParameterizedTest
  @EnumSource(names = {"RPMB", "BOTH"})
  void eachPartitionFollowsItsLockBit(Profile profile) {
    Bench bench = Bench.of(profile).enableRpmb(0b01).run(download(image(1)));
    assertThat(commitStatuses(bench)).as("RP-1").containsExactly(0x11E, 0);
    assertThat(bench.configure(1, 0b10)).isZero();
    assertThat(commitStatuses(bench)).as("RP-1").containsExactly(0, 0x11E);
    assertThat(bench.configuration().getInt(240)).as("RP-9").isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x13, 0x19})
  void cannotBeEnabledWhileLockedUntilPowerCycle(int states) {
    Bench bench = Bench.of(BOTH).programKey().run(setFeatures(states));
    assertRefused(bench, configurationWrite(KEY, 0, 1, 0), 0x05);
    assertThat(bench.states()).isEqualTo(states);
  }

  @Test
  void cannotBeDisabled() {
    assertRefused(Bench.of(BOTH).enableRpmb(3), configurationWrite(KEY, 1, 0, 0), 0x08);
  }

  @Test
  void lockBitsNeedTheEnableBit() {
    Bench bench = Bench.of(BOTH).programKey();
    assertRefused(bench, configurationWrite(KEY, 0, 0, 1), 0x05);
    assertRefused(bench, configurationWrite(KEY, 0, 0, 2), 0x05);
    assertThat(bench.configure(0, 0)).isZero();
    assertThat(bench.configuration().getInt(240)).isEqualTo(1);
    assertThat(bench.states()).isEqualTo(0x12);
  }

  @ParameterizedTest
  @EnumSource(names = {"POWER_CYCLE", "SUBSYSTEM_RESET", "CONTROLLER_RESET", "DISABLE"})
  void everyResetLocksBothPartitions(NvmeEvent event) {
    Bench bench = Bench.of(RPMB).enableRpmb(0).undergo(event).undergo(ENABLE);
    assertThat(bench.status(securityReceive(256))).as("the response is gone").isEqualTo(0x00C);
    assertThat(bench.configuration().getShort(256)).isEqualTo((short) 0x0301);
    assertThat(commitStatuses(bench.run(download(image(1))))).containsOnly(0x11E);
  }

  @Test
  void needsTheKeyAndItsMac() {
    Bench bench = Bench.of(BOTH);
    assertRefused(bench, configurationWrite(KEY, 0, 1, 0), 0x07);
    assertRefused(bench, configurationRead(), 0x07);
    assertRefused(bench, frame(2, 256), 0x07);
    assertRefused(bench.programKey(), configurationWrite(OTHER_KEY, 0, 1, 0), 0x02);
    byte[] altered = configurationWrite(KEY, 0, 1, 0);
    altered[767] ^= 1;
    assertRefused(bench, altered, 0x02);
    assertThat(bench.states()).isEqualTo(0x12);
  }

  @Test
  void partitionsAreWritableUntilProtectionIsEnabled() {
    Bench bench = Bench.of(RPMB).programKey().undergo(POWER_CYCLE).run(download(image(1)));
    assertThat(commitStatuses(bench)).containsOnly(0);
  }

  @Test
  void theFirstKeyStaysUntilAFactoryReset() {
    Bench bench = Bench.of(BOTH).programKey().undergo(POWER_CYCLE);
    assertRefused(bench, keyProgramming(OTHER_KEY), 0x05);
    assertThat(bench.configure(1, 0)).isZero();
    assertThat(bench.undergo(FACTORY_RESET).states()).isEqualTo(0x12);
    assertThat(bench.result(keyProgramming(OTHER_KEY))).isZero();
    assertThat(bench.result(configurationWrite(OTHER_KEY, 0, 1, 0))).isZero();
  }

  @Test
  void replayedUnlockTakesEitherOutcome() {
    byte[] unlock = configurationWrite(KEY, 0, 1, 0);
    assertRefused(Bench.of(RPMB).enableRpmb(3), unlock, 0x03);
    Bench other = Bench.of(RPMB, OpenOutcome.ACCEPT_STALE_COUNTER).enableRpmb(3);
    assertThat(other.result(unlock)).isZero();
    assertThat(other.state(0)).isEqualTo(1);
  }

  @Test
  void reportsEitherOfTwoErrors() {
    byte[] forgedDisable = configurationWrite(OTHER_KEY, 1, 0, 0);
    assertRefused(Bench.of(RPMB).enableRpmb(3), forgedDisable, 0x02);
    Bench other = Bench.of(RPMB, OpenOutcome.REPORT_FORBIDDEN_CHANGE_FIRST).enableRpmb(3);
    assertRefused(other, forgedDisable, 0x08);
  }

  @Test
  void refusesMalformedRequests() {
    Bench bench = Bench.of(RPMB).programKey();
    byte[] otherTarget = littleEndian(configurationRead()).put(223, (byte) 1).array();
    assertThat(
            Stream.of(
                    securitySend(otherTarget),
                    securitySend(frame(8, 256)),
                    securitySend(frame(6, 256)),
                    securitySend(new byte[8]),
                    securitySend(configurationRead()).withCdw(10, 0xEA000101),
                    securitySend(configurationRead()).withCdw(11, 257),
                    securitySend(configurationRead()).withNsid(1),
                    securityReceive(256).receiving(255))
                .map(bench::status))
        .containsOnly(0x002);
    assertRefused(bench, frame(7, 256), 0x01);
    assertRefused(bench, Frames.sign(frame(6, 768), KEY), 0x01);
    assertRefused(bench, frame(2, 256), 0x01);
    assertThat(Bench.of(FEATURES).status(securitySend(keyProgramming(KEY)))).isEqualTo(0x001);
  }

  private static ByteBuffer signed(int type, int length, String mac) {
    return littleEndian(frame(type, length)).put(191, HexFormat.of().parseHex(mac));
  }

  private static List<Integer> commitStatuses(Bench bench) {
    return List.of(bench.status(commit(6, 0)), bench.status(commit(6, 1)));
  }

  private static void assertRefused(Bench bench, byte[] request, int result) {
    byte[] before = bench.configuration().array();
    assertThat(bench.result(request)).isEqualTo(result);
    assertThat(bench.configuration().array()).isEqualTo(before);
  }
}
