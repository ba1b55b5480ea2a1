package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.BLANK;
import static dev.lockstep.nvme.Commands.SIZE;
import static dev.lockstep.nvme.Commands.commit;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.identify;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.littleEndian;
import static dev.lockstep.nvme.Commands.logPage;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.DISABLE;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.SHARED;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceSubsystemTest {

  @ParameterizedTest
  @CsvSource({
    "FEATURES,     1, 0, 0x000, 5, 4, 0, 0",
    "SHARED,       2, 2, 0x000, 5, 4, 0, 0",
    "MULTI_DOMAIN, 2, 2, 0x400, 5, 4, 0, 2",
    "RPMB,         1, 0, 0x000, 2, 5, 1, 0",
    "BOTH,         1, 0, 0x000, 6, 5, 1, 0",
  })
  void identifyTellsTheProfile(
      Profile profile,
      int ports,
      byte cmic,
      int ctratt,
      byte bpcap,
      short oacs,
      int rpmbs,
      short did) {
    NvmeDevice device = ReferenceSubsystem.builder(profile).fwug(2).mdts(5).build();
    assertThat(device.ports()).isEqualTo(ports);
    ByteBuffer data = littleEndian(device.admin(ports - 1, identify()).data());
    assertThat(data.capacity()).isEqualTo(4096);
    assertThat(new String(data.array(), 24, 40, US_ASCII)).matches("Lockstep[a-z ]+");
    assertThat(data.get(76)).isEqualTo(cmic);
    assertThat(data.get(77)).as("MDTS").isEqualTo((byte) 5);
    assertThat(data.getShort(78)).as("CNTLID").isEqualTo((short) (ports - 1));
    assertThat(data.getInt(80)).as("VER").isEqualTo(0x20100).isEqualTo(device.register(0, 0x08));
    assertThat(data.getInt(96)).isEqualTo(ctratt);
    assertThat(data.get(102)).isEqualTo(bpcap);
    assertThat(data.getShort(256)).isEqualTo(oacs);
    assertThat(data.get(261)).as("LPA").isEqualTo((byte) 4);
    assertThat(data.getInt(312)).isEqualTo(rpmbs);
    assertThat(data.get(319)).as("FWUG").isEqualTo((byte) 2);
    assertThat(data.getShort(356)).isEqualTo(did);
    assertThat(data.getShort(520)).as("ONCS").isEqualTo((short) 0x10);
  }

  @Test
  void registersReadTheNamedPartitionEvenWhenDisabled() {
    byte[] image = image(1, 2 * SIZE);
    NvmeDevice device = holding(image).undergo(DISABLE).device();
    assertThat(device.register(0, 0x04) & 1 << 13).as("CAP.BPS").isNotZero();
    assertThat(device.register(0, 0x14)).as("CC").isZero();
    assertThat(device.register(0, 0x40)).isEqualTo(0x80000002);
    int lastTwoPages = 62 << 10 | 2;
    assertThat(device.bootRead(0, lastTwoPages).data()).isEqualTo(new byte[8192]);
    BootRead read = device.bootRead(0, 1 << 31 | lastTwoPages);
    assertThat(read.data()).isEqualTo(Arrays.copyOfRange(image, 62 * 4096, 64 * 4096));
    assertThat(read.bpinfo()).isEqualTo(0x82000002).isEqualTo(device.register(0, 0x40));
    assertThat(device.register(0, 0x44)).isEqualTo(1 << 31 | lastTwoPages);
    device.event(0, CONTROLLER_RESET);
    assertThat(device.register(0, 0x14)).as("CC").isEqualTo(1);
    assertThat(device.register(0, 0x40)).isEqualTo(0x80000002);
  }

  @ParameterizedTest
  @ValueSource(ints = {33, 31 << 10 | 2, 0x3FFFFFFF})
  void registerReadPastTheEndMovesNothing(int bprsel) {
    BootRead read = ReferenceSubsystem.of(FEATURES).bootRead(0, bprsel);
    assertThat(read.bpinfo()).isEqualTo(0x03000001);
    assertThat(read.data()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "4, 8", "12, 8", "16, 4096", "0, 393232", "393228, 64", "393232, 4"})
  void logPageReturnsAnyRange(int offset, int length) {
    byte[] image = image(1, 3 * SIZE);
    byte[] log =
        littleEndian(new byte[16 + image.length])
            .putInt(0x15)
            .putInt(0x80000003)
            .put(16, image)
            .array();
    Completion answer = holding(image).submit(logPage(1, offset, length));
    assertThat(answer.status()).isZero();
    assertThat(answer.data())
        .isEqualTo(Arrays.copyOfRange(log, offset, Math.min(offset + length, log.length)));
  }

  @Test
  void logPageReturnsTheInactivePartitionToo() {
    assertThat(holding(image(1)).submit(logPage(0, 16, SIZE)).data()).isEqualTo(BLANK);
  }

  @Test
  void refusesWhatItCannotRead() {
    Bench bench = new Bench(ReferenceSubsystem.builder(FEATURES).mdts(1).build());
    assertThat(
            Stream.of(
                    logPage(0, SIZE + 20, 4),
                    logPage(0, 2, 4),
                    logPage(0, 0, 8196),
                    logPage(0, 0, 8).receiving(4),
                    logPage(0, 0, 4).withCdw(13, 0x80000000),
                    logPage(0, 0, 4).withCdw(14, 1 << 23),
                    logPage(0, 0, 4).withNsid(1),
                    identify().withCdw(10, 0),
                    identify().receiving(4095))
                .map(bench::status))
        .containsOnly(0x002);
    assertThat(bench.status(logPage(0, 0, 4).withCdw(10, 0x14))).isEqualTo(0x109);
    assertThat(bench.status(AdminCommand.of(0x80))).isEqualTo(0x001);
  }

  @Test
  void misuseOfTheInterfaceIsAnException() {
    NvmeDevice device = Bench.of(SHARED).undergo(DISABLE).device();
    assertThatIllegalStateException()
        .isThrownBy(() -> device.admin(0, identify()))
        .withMessageContaining("disabled");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> device.admin(2, identify()))
        .withMessageContaining("no port 2");
    assertThatIllegalArgumentException().isThrownBy(() -> device.event(-1, CONTROLLER_RESET));
    assertThatIllegalArgumentException().isThrownBy(() -> device.register(0, 0x41));
    assertThatIllegalArgumentException().isThrownBy(() -> device.holdCommit(1, commit(7, 0)));
  }

  @Test
  void builderRejectsImpossibleDesigns() {
    ReferenceSubsystem.Builder builder = ReferenceSubsystem.builder(FEATURES);
    assertThatIllegalArgumentException().isThrownBy(() -> builder.partitionSize(0));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.partitionSize(SIZE + 4096));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.fwug(256));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.mdts(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.fwug(3).mdts(1).build());
  }

  /** Returns a device whose active partition is BP1, and holds an image. */
  private static Bench holding(byte[] image) {
    return new Bench(ReferenceSubsystem.builder(FEATURES).partitionSize(image.length).build())
        .run(download(image), setFeatures(0x08), commit(6, 1), commit(7, 1));
  }
}
