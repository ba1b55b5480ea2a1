package dev.lockstep.conformance.independent.namespace1;

import static dev.lockstep.conformance.independent.namespace1.Subsystem.ALL;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class NamespacesTest {

  @TestFactory
  Stream<DynamicTest> everyFaultHasAWitness() {
    return Namespaces.faulty().stream().map(f -> dynamicTest(f.name(), () -> check(f)));
  }

  private static void check(Namespaces.Faulty faulty) {
    Fault fault = Fault.valueOf(faulty.name());
    Host twin = new Host(Namespaces.sound().get(fault.twin).get());
    assertThat(obeys(fault, twin)).as("the sound twin obeys").isTrue();
    assertThat(obeys(fault, new Host(faulty.device().get()))).as("the fault obeys").isFalse();
  }

  /** Runs a fault's witness, and returns whether the last answer is the lawful one. */
  private static boolean obeys(Fault fault, Host h) {
    return switch (fault) {
      case REPEATED_VALUE_SKIPPED_ACROSS_NAMESPACES -> h.set(1, 1).set(2, 1).state(2) == 1;
      case GET_ECHOES_REFUSED_STATE -> h.set(1, 3).state(1) == 0;
      case HIGHER_STATE_PASSES_LOCK -> h.permit(3).set(1, 2).set(1, 3).got(0x10E);
      case BROADCAST_OVERRIDES_LOCK -> h.permit(2).set(2, 3).set(ALL, 0).state(2) == 3;
      case CONTROL_UNCHECKED_FROM_WRITE_PROTECT -> h.set(1, 1).set(1, 2).got(0x10E);
      case CONTROL_SHADOW_OUTLIVES_RESET -> h.permit(1).then(CONTROLLER_RESET).set(1, 2).got(0x10E);
      case EITHER_CONTROL_BIT_PERMITS_PERMANENT -> h.permit(1).set(1, 3).got(0x10E);
      case SECOND_CONTROLLER_FORGETS_DOMAINS -> h.on(1).permit(1).set(1, 2).got(0x10E);
      case STATE_MASKED_TO_TWO_BITS -> h.set(1, 5).got(0x02);
      case SAVE_REFUSED_AFTER_APPLYING -> h.admin(0x09, 2, 0x80000084, 1).state(2) == 0;
      case SUBSYSTEM_RESET_TAKEN_FOR_POWER_CYCLE ->
          h.permit(1).set(1, 2).then(SUBSYSTEM_RESET).state(1) == 2;
      case UNPROTECT_PERSISTED_BY_NEXT_WRITE ->
          h.set(2, 1).set(2, 0).then(POWER_CYCLE).state(2) == 0;
      case POWER_CYCLE_RESTORES_EARLIER_STATE ->
          h.permit(1).set(1, 1).set(1, 2).then(POWER_CYCLE).state(1) == 0;
      case DEALLOCATING_WRITE_ZEROES_UNCHECKED -> h.set(1, 1).io(0x08, 1, 1 << 25).got(0x20);
      case LONG_WRITE_UNCHECKED -> h.set(1, 1).io(0x01, 1, 8).got(0x20);
      case WRITE_ZEROES_REFUSED_AFTER_UNMAPPING ->
          h.write(2).set(2, 1).io(0x08, 2, 0).io(0x02, 2, 0).at(0) == Host.PATTERN;
      case DEALLOCATE_WITH_HINTS_UNCHECKED -> h.set(1, 1).manage(1, 6).got(0x20);
      case COMPARE_TAKEN_FOR_WRITE -> h.write(1).set(1, 1).io(0x05, 1, 0).got(0);
      case BROADCAST_FLUSH_REFUSED -> h.set(1, 1).io(0x00, ALL, 0).got(0);
      case WRITE_GATE_SHIFT_WRAPS_AT_32 -> h.set(33, 1).write(1).got(0);
      case PEER_GATE_REFRESHED_BY_GET_FEATURES -> h.set(1, 1).on(1).write(1).got(0x20);
      case ATTRIBUTE_OUTLIVES_POWER_CYCLE ->
          h.permit(1).set(1, 2).then(POWER_CYCLE).admin(0x06, 1, 0, 0).at(99) == 0;
      case SECURE_ERASE_CHECKS_FORMAT_SCOPE -> h.set(2, 1).admin(0x80, 1, 1 << 9, 0).got(0x20);
      case PROTECTED_COUNT_DRIFTS -> h.set(1, 1).set(1, 1).set(1, 0).admin(0x80, 1, 0, 0).got(0);
      case SANITIZE_SCAN_MISSES_HIGHEST_NSID -> h.set(3, 1).admin(0x84, 0, 2, 0).got(0x20);
      case DELETE_ALL_UNCHECKED -> h.set(2, 1).admin(0x0D, ALL, 1, 0).got(0x20);
      case BROADCAST_STOPS_AT_GAP -> h.set(ALL, 1).state(7) == 1;
      case CONTROL_COPIED_BEFORE_COUNTER_CHECK -> h.permit(0).permit(1).set(1, 2).got(0x10E);
      case READ_ONLY_WARNING_WHEN_ALL_PROTECTED ->
          h.set(ALL, 1).admin(0x02, ALL, 0x7F0002, 0).at(0) == 0;
      case LOCKING_SKIPS_CACHE_COMMIT ->
          h.permit(1).write(1).set(1, 2).then(POWER_CYCLE).io(0x02, 1, 0).at(0) == Host.PATTERN;
    };
  }

  /** Sends commands to one controller at a time, and remembers the last answer. */
  private static final class Host {
    static final byte PATTERN = 0x5A;

    private final NvmeDevice device;
    private int port;
    private Completion last;

    Host(NvmeDevice device) {
      this.device = device;
    }

    Host on(int port) {
      this.port = port;
      return this;
    }

    Host then(NvmeEvent event) {
      device.event(port, event);
      return this;
    }

    Host admin(int opcode, int nsid, int cdw10, int cdw11) {
      AdminCommand c = AdminCommand.of(opcode).withNsid(nsid).receiving(4096);
      last = device.admin(port, c.withCdw(10, cdw10).withCdw(11, cdw11));
      return this;
    }

    Host set(int nsid, int state) {
      return admin(0x09, nsid, 0x84, state);
    }

    Host io(int opcode, int nsid, int cdw12) {
      byte[] data = new byte[4096 * ((cdw12 & 0xFFFF) + 1)];
      Arrays.fill(data, PATTERN);
      AdminCommand c = AdminCommand.of(opcode).withNsid(nsid).withCdw(12, cdw12);
      last = device.io(port, c.sending(data).receiving(data.length));
      return this;
    }

    Host write(int nsid) {
      return io(0x01, nsid, 0);
    }

    Host manage(int nsid, int attributes) {
      byte[] range = Rpmb.view(new byte[16]).putInt(4, 1).array();
      AdminCommand c = AdminCommand.of(0x09).withNsid(nsid).withCdw(11, attributes);
      last = device.io(port, c.sending(range));
      return this;
    }

    /** Programs a key and writes the control bits with counter 0, which is stale a second time. */
    Host permit(int control) {
      send(Rpmb.view(new byte[256]).put(254, (byte) 1).array());
      byte[] frame = new byte[768];
      frame[248] = 1;
      frame[254] = 6;
      frame[258] = (byte) control;
      send(Rpmb.view(frame).put(191, Rpmb.mac(new byte[32], frame)).array());
      return this;
    }

    private void send(byte[] frame) {
      AdminCommand c = AdminCommand.of(0x81).withCdw(10, 0xEA000100).withCdw(11, frame.length);
      last = device.admin(port, c.sending(frame));
    }

    int state(int nsid) {
      assertThat(admin(0x0A, nsid, 0x84, 0).got(0)).isTrue();
      return last.dw0();
    }

    boolean got(int status) {
      return last.status() == status;
    }

    byte at(int offset) {
      return last.data()[offset];
    }
  }
}
