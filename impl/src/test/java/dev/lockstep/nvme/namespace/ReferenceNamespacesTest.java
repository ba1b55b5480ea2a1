package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.Commands.identify;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.littleEndian;
import static dev.lockstep.nvme.Commands.securityReceive;
import static dev.lockstep.nvme.Commands.securitySend;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.Frames.OTHER_KEY;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.FACTORY_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Frames;
import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReferenceNamespacesTest {
  private static final int ALL = 0xFFFF_FFFF;
  private static final int FUA = 1 << 30;
  private static final byte[] DATA = image(1, 512);
  private static final byte[] ZEROES = new byte[512];
  private static final AdminCommand SANITIZE = AdminCommand.of(0x84).withCdw(10, 2);

  private NvmeDevice device = ReferenceNamespaces.of(NamespaceProfile.ALL_STATES);

  @ParameterizedTest
  @CsvSource({
    "ALL_STATES, all-states, 1, 7, 0x9D, 0x0B, 0, 0",
    "BASIC, basic, 1, 1, 0x8D, 0x0A, 0, 0",
    "UNTIL_POWER_CYCLE, until-power-cycle, 1, 3, 0x9D, 0x0B, 0, 0",
    "PERMANENT, permanent, 1, 5, 0x9D, 0x0B, 0, 0",
    "SHARED, shared, 2, 7, 0x9D, 0x0B, 3, 0",
    "MULTI_DOMAIN, multi-domain, 2, 7, 0x9D, 0x0B, 0, 0x400"
  })
  void identifiesItsProfile(
      NamespaceProfile profile,
      String name,
      int ports,
      byte nwpc,
      short oncs,
      short oacs,
      byte fna,
      int ctratt) {
    device = ReferenceNamespaces.of(profile);
    ByteBuffer data = littleEndian(device.admin(0, identify()).data());
    assertThat(profile).hasToString(name);
    assertThat(device.ports()).isEqualTo(ports);
    assertThat(data.get(531)).isEqualTo(nwpc);
    assertThat(data.getShort(520)).isEqualTo(oncs);
    assertThat(data.getShort(256)).isEqualTo(oacs);
    assertThat(data.get(524)).isEqualTo(fna);
    assertThat(data.getInt(96)).isEqualTo(ctratt);
  }

  @ParameterizedTest
  @CsvSource({
    "ALL_STATES, 0, 0, 1, 0",
    "ALL_STATES, 0, 1, 0, 0",
    "ALL_STATES, 1, 1, 2, 0",
    "ALL_STATES, 2, 1, 3, 0",
    "ALL_STATES, 2, 0, 2, 0x10E",
    "ALL_STATES, 1, 0, 3, 0x10E",
    "ALL_STATES, 3, 2, 3, 0x10E",
    "ALL_STATES, 3, 3, 0, 0x10E",
    "ALL_STATES, 3, 3, 3, 0",
    "ALL_STATES, 3, 0, 4, 2",
    "PERMANENT, 3, 0, 2, 2",
    "UNTIL_POWER_CYCLE, 3, 0, 3, 2",
    "MULTI_DOMAIN, 3, 0, 2, 0x10E"
  })
  void movesBetweenStates(NamespaceProfile profile, int control, int from, int to, int status) {
    device = ReferenceNamespaces.of(profile);
    permit(KEY, control);
    assertThat(admin(set(1, from))).isZero();
    assertThat(admin(set(1, to))).isEqualTo(status);
    assertThat(state(1)).isEqualTo(status == 0 ? to : from);
    assertThat(state(2)).isZero();
  }

  @Test
  void isNotSaveable() {
    assertThat(admin(set(1, 1).withCdw(10, 0x8000_0084))).isEqualTo(0x10D);
    assertThat(device.admin(0, get(1).withCdw(10, 0x384)).dw0()).isEqualTo(6);
  }

  @Test
  void broadcastsToAllOrNone() {
    permit(KEY, 3);
    assertThat(admin(set(ALL, 1))).isZero();
    admin(set(2, 3));
    assertThat(admin(set(ALL, 0))).isEqualTo(0x10E);
    assertThat(state(1)).isEqualTo(1);
    assertThat(admin(get(ALL))).isEqualTo(0x0B);
    device = ReferenceNamespaces.of(NamespaceProfile.MULTI_DOMAIN);
    assertThat(admin(set(ALL, 1))).isEqualTo(2);
  }

  @Test
  void onlyAPowerCycleEndsUntilPowerCycle() {
    permit(KEY, 3);
    admin(set(1, 2));
    admin(set(2, 3));
    device.event(0, CONTROLLER_RESET);
    assertThat(control()).isEqualTo(2);
    device.event(0, SUBSYSTEM_RESET);
    assertThat(state(1)).isEqualTo(2);
    device.event(0, POWER_CYCLE);
    assertThat(state(1)).isZero();
    assertThat(state(2)).isEqualTo(3);
    device.event(0, FACTORY_RESET);
    assertThat(state(2)).isZero();
    assertThat(admin(set(2, 3))).isEqualTo(0x10E);
  }

  @Test
  void ignoresAConfigurationWithTheWrongKey() {
    permit(OTHER_KEY, 3);
    assertThat(device.admin(0, securityReceive(256)).data()[252]).isEqualTo((byte) 2);
    assertThat(control()).isZero();
  }

  @Test
  void refusesOnlyWhatWouldChangeAProtectedNamespace() {
    io(write(1));
    admin(set(1, 1));
    assertThat(io(write(1).sending(ZEROES))).isEqualTo(0x20);
    assertThat(io(command(0x08, 1))).isEqualTo(0x20);
    assertThat(io(datasetManagement(4))).isEqualTo(0x20);
    assertThat(admin(command(0x80, 1))).isEqualTo(0x20);
    assertThat(admin(command(0x0D, ALL).withCdw(10, 1))).isEqualTo(0x20);
    assertThat(admin(SANITIZE)).isEqualTo(0x20);
    assertThat(admin(command(0x80, 2))).isZero();
    assertThat(io(datasetManagement(3))).isZero();
    assertThat(io(command(0x00, 1))).isZero();
    assertThat(io(command(0x0C, 1))).isZero();
    assertThat(io(command(0x05, 1).sending(DATA))).isZero();
    assertThat(io(command(0x05, 1).sending(ZEROES))).isEqualTo(0x285);
    assertThat(read(1)).isEqualTo(DATA);
    assertThat(device.admin(0, command(0x06, 1).receiving(4096)).data()[99]).isOne();
    assertThat(device.admin(0, command(0x06, 2).receiving(4096)).data()[99]).isZero();
    assertThat(device.admin(0, command(0x02, ALL).withCdw(10, 2).receiving(4)).data()[0]).isZero();
  }

  @Test
  void erasesAndDeletesWhatIsNotProtected() {
    io(write(1));
    io(write(2));
    assertThat(io(datasetManagement(4))).isZero();
    assertThat(read(1)).isEqualTo(ZEROES);
    assertThat(admin(SANITIZE)).isZero();
    assertThat(read(2)).isEqualTo(ZEROES);
    assertThat(admin(command(0x0D, 1).withCdw(10, 1))).isZero();
    assertThat(io(write(1))).isEqualTo(2);
    assertThat(device.admin(0, identify().withCdw(10, 2)).data()).startsWith(2, 0, 0, 0, 0);
  }

  @Test
  void sharesStatesBetweenControllersAndFormatsAllNamespaces() {
    device = ReferenceNamespaces.of(NamespaceProfile.SHARED);
    device.admin(1, set(1, 1));
    assertThat(io(write(1))).isEqualTo(0x20);
    assertThat(admin(command(0x80, 2))).isEqualTo(0x20);
    assertThat(admin(command(0x80, 2).withCdw(10, 1 << 9))).isEqualTo(0x20);
  }

  @Test
  void reportsProtectionInTheIndependentStructure() {
    device = ReferenceNamespaces.of(NamespaceProfile.SHARED);
    admin(set(1, 1));
    assertThat(independent(1)).startsWith(0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1);
    assertThat(independent(2)).startsWith(0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);
    assertThat(independent(ALL)).startsWith(0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    admin(command(0x0D, 2).withCdw(10, 1));
    assertThat(independent(2)).isEqualTo(new byte[4096]);
  }

  @Test
  void keepsTheDataCounterApartFromConfigurationWrites() {
    byte[] request = new byte[256];
    request[224] = 0x5A;
    request[254] = 2;
    admin(securitySend(request));
    assertThat(device.admin(0, securityReceive(256)).data()[252]).isEqualTo((byte) 7);
    permit(KEY, 3);
    admin(securitySend(request));
    byte[] expected = new byte[256];
    expected[224] = 0x5A;
    expected[255] = 2;
    assertThat(device.admin(0, securityReceive(256)).data()).isEqualTo(Frames.sign(expected, KEY));
  }

  @Test
  void boundsTransfersByTheNamespaceAndByMdts() {
    assertThat(io(write(1).withCdw(10, 2047))).isZero();
    assertThat(io(write(1).withCdw(10, 2048))).isEqualTo(0x80);
    AdminCommand read = command(0x02, 1).receiving(1 << 20);
    assertThat(io(read.withCdw(12, 255))).isZero();
    assertThat(io(read.withCdw(12, 256))).isEqualTo(2);
    assertThat(io(command(0x08, 1).withCdw(12, 2047))).isZero();
    assertThat(device.io(0, read.withCdw(10, 2047)).data()).isEqualTo(ZEROES);
  }

  @Test
  void protectsAgainstErasingInTheBasicProfile() {
    device = ReferenceNamespaces.of(NamespaceProfile.BASIC);
    admin(set(1, 1));
    assertThat(admin(command(0x80, 1))).isEqualTo(0x20);
    assertThat(admin(command(0x0D, 1).withCdw(10, 1))).isEqualTo(0x20);
    assertThat(admin(SANITIZE)).isEqualTo(0x20);
    assertThat(io(command(0x05, 1).sending(ZEROES))).isZero();
    assertThat(io(command(0x0C, 1))).isZero();
  }

  @Test
  void losesOnlyUncommittedWritesAtAPowerCycle() {
    io(write(1));
    io(write(2));
    admin(set(1, 1));
    device.event(0, POWER_CYCLE);
    assertThat(read(1)).isEqualTo(DATA);
    assertThat(read(2)).isEqualTo(ZEROES);
    io(write(2).withCdw(12, FUA));
    device.event(0, POWER_CYCLE);
    assertThat(read(2)).isEqualTo(DATA);
    io(command(0x08, 2));
    io(command(0x00, ALL));
    device.event(0, POWER_CYCLE);
    assertThat(read(2)).isEqualTo(ZEROES);
  }

  @ParameterizedTest
  @EnumSource
  void answersAnyBytesWithAStatus(NamespaceProfile profile) {
    device = ReferenceNamespaces.of(profile);
    Random random = new Random(1);
    int[] opcodes = {0, 1, 2, 5, 6, 8, 9, 0x0A, 0x0C, 0x0D, 0x80, 0x81, 0x82, 0x84, 0xFF};
    int[] dwords = {0, 0, 0, 1, 2, 4, 2047, 2048, 0x84, 256, 0xEA000100, Integer.MIN_VALUE, ALL};
    int[] lengths = {0, 16, 255, 256, 512, 4096};
    for (int i = 0; i < 20_000; i++) {
      byte[] data = new byte[pick(random, lengths)];
      random.nextBytes(data);
      AdminCommand command =
          command(pick(random, opcodes), random.nextInt(-1, 4))
              .sending(data)
              .receiving(pick(random, lengths));
      for (int cdw = 10; cdw <= 15; cdw++) {
        command = command.withCdw(cdw, pick(random, dwords));
      }
      assertThat(device.admin(0, command).data().length).isLessThanOrEqualTo(command.length());
      assertThat(device.io(0, command).data().length).isLessThanOrEqualTo(command.length());
      if (i % 100 == 0) {
        device.event(0, FACTORY_RESET);
      }
    }
  }

  private void permit(byte[] key, int control) {
    admin(securitySend(Frames.keyProgramming(KEY)));
    byte[] frame = Frames.configurationWrite(key, 0, 0, 0);
    frame[258] = (byte) control;
    admin(securitySend(Frames.sign(frame, key)));
  }

  private int control() {
    admin(securitySend(Frames.configurationRead()));
    return device.admin(0, securityReceive(768)).data()[258];
  }

  private byte[] independent(int nsid) {
    return device.admin(0, identify().withNsid(nsid).withCdw(10, 8)).data();
  }

  private int state(int nsid) {
    return device.admin(0, get(nsid)).dw0();
  }

  private byte[] read(int nsid) {
    return device.io(0, command(0x02, nsid).receiving(512)).data();
  }

  private int admin(AdminCommand command) {
    return device.admin(0, command).status();
  }

  private int io(AdminCommand command) {
    return device.io(0, command).status();
  }

  private static AdminCommand get(int nsid) {
    return command(0x0A, nsid).withCdw(10, 0x84);
  }

  private static AdminCommand set(int nsid, int state) {
    return command(0x09, nsid).withCdw(10, 0x84).withCdw(11, state);
  }

  private static AdminCommand write(int nsid) {
    return command(0x01, nsid).sending(DATA);
  }

  private static AdminCommand datasetManagement(int attributes) {
    byte[] firstBlock = littleEndian(new byte[16]).putInt(4, 1).array();
    return command(0x09, 1).withCdw(11, attributes).sending(firstBlock);
  }

  private static AdminCommand command(int opcode, int nsid) {
    return AdminCommand.of(opcode).withNsid(nsid);
  }

  private static int pick(Random random, int[] values) {
    return values[random.nextInt(values.length)];
  }
}
