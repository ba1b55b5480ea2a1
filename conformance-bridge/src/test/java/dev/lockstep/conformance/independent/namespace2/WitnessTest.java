package dev.lockstep.conformance.independent.namespace2;

import static dev.lockstep.conformance.independent.namespace2.Status.INVALID_FIELD;
import static dev.lockstep.conformance.independent.namespace2.Status.NOT_CHANGEABLE;
import static dev.lockstep.conformance.independent.namespace2.Status.NOT_SAVEABLE;
import static dev.lockstep.conformance.independent.namespace2.Status.OK;
import static dev.lockstep.conformance.independent.namespace2.Status.WRITE_PROTECTED;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.FACTORY_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Shows that a host can tell each faulty drive from its sound base. */
class WitnessTest {
  private static final int ALL = Subsystem.BROADCAST;

  /** A sequence of commands, with its last answer on the sound drive and on the faulty one. */
  private record Witness(int sound, int faulty, ToIntFunction<Host> steps) {}

  @TestFactory
  Stream<DynamicTest> everyFaultShows() {
    return Arrays.stream(Fault.values())
        .map(fault -> DynamicTest.dynamicTest("fault " + fault.ordinal(), () -> check(fault)));
  }

  private static void check(Fault fault) {
    Witness witness = witness(fault);
    Host sound = new Host(Drive.sound(fault.base()));
    Host faulty = new Host(Drive.faulty(fault));
    for (int round = 0; round < 2; round++) {
      assertThat(witness.steps().applyAsInt(sound)).isEqualTo(witness.sound());
      assertThat(witness.steps().applyAsInt(faulty)).isEqualTo(witness.faulty());
      sound.after(FACTORY_RESET);
      faulty.after(FACTORY_RESET);
    }
  }

  private static Witness slips(int refusal, ToIntFunction<Host> steps) {
    return new Witness(refusal, OK, steps);
  }

  private static Witness witness(Fault fault) {
    return switch (fault) {
      case ZEROES_UNGUARDED ->
          slips(WRITE_PROTECTED, h -> h.set(1, 1).io(0, DataPath.WRITE_ZEROES, 1, 0));
      case DEALLOCATE_WITH_HINT -> slips(WRITE_PROTECTED, h -> h.set(1, 1).dataset(1, 6));
      case FUA_UNGUARDED ->
          slips(WRITE_PROTECTED, h -> h.set(1, 1).io(0, DataPath.WRITE, 1, DataPath.FUA));
      case REFUSED_WRITE_CACHED ->
          new Witness(0, 0x5A, h -> h.set(1, 1).write(1, WRITE_PROTECTED).read(1));
      case FLUSH_REFUSED ->
          new Witness(OK, WRITE_PROTECTED, h -> h.set(1, 1).io(0, DataPath.FLUSH, 1, 0));
      case VERIFY_REFUSED ->
          new Witness(OK, WRITE_PROTECTED, h -> h.set(2, 1).io(0, DataPath.VERIFY, 2, 0));
      case PEER_GATE_STALE -> slips(WRITE_PROTECTED, h -> h.set(1, 1).io(1, DataPath.WRITE, 1, 0));
      case GATE_OPEN_AFTER_BOOT ->
          slips(WRITE_PROTECTED, h -> h.set(3, 1).after(POWER_CYCLE).io(0, DataPath.WRITE, 3, 0));
      case SUBSYSTEM_RESET_UNLOCKS ->
          new Witness(2, 0, h -> h.permit(1).set(1, 2).after(SUBSYSTEM_RESET).state(1));
      case CONTROLLER_RESET_UNLOCKS ->
          new Witness(2, 0, h -> h.permit(1).set(1, 2).after(CONTROLLER_RESET).state(1));
      case EARLIER_STATE_RETURNS ->
          new Witness(0, 1, h -> h.permit(1).set(1, 1).set(1, 2).after(POWER_CYCLE).state(1));
      case UPGRADE_NOT_STORED ->
          new Witness(3, 1, h -> h.permit(2).set(2, 1).set(2, 3).after(POWER_CYCLE).state(2));
      case LOCK_UPGRADES -> slips(NOT_CHANGEABLE, h -> h.permit(3).set(1, 2).trySet(1, 3));
      case EITHER_CONTROL_BIT -> slips(NOT_CHANGEABLE, h -> h.permit(1).trySet(1, 3));
      case CONTROL_SKIPPED_IF_PROTECTED -> slips(NOT_CHANGEABLE, h -> h.set(1, 1).trySet(1, 3));
      case CONTROL_SURVIVES_RESET ->
          slips(NOT_CHANGEABLE, h -> h.permit(1).after(CONTROLLER_RESET).trySet(1, 2));
      case CONTROL_BEFORE_MAC -> slips(NOT_CHANGEABLE, h -> h.permitUnsigned(1).trySet(1, 2));
      case MULTI_DOMAIN_LOCKS -> slips(NOT_CHANGEABLE, h -> h.permit(1).trySet(1, 2));
      case MULTI_DOMAIN_BROADCASTS -> slips(INVALID_FIELD, h -> h.trySet(ALL, 1));
      case BROADCAST_UNLOCKS -> slips(NOT_CHANGEABLE, h -> h.permit(2).set(1, 3).trySet(ALL, 0));
      case BROADCAST_ENDS_AT_GAP -> new Witness(1, 0, h -> h.set(ALL, 1).state(7));
      case TWO_BIT_STATE -> slips(INVALID_FIELD, h -> h.trySet(1, 5));
      case SAVE_ACCEPTED -> slips(NOT_SAVEABLE, h -> h.admin(0x09, 3, 0x80000084, 1));
      case CACHE_NOT_COMMITTED ->
          new Witness(0x5A, 0xFF, h -> h.write(1, OK).set(1, 1).after(POWER_CYCLE).read(1));
      case MEDIA_WARNING -> new Witness(0, 8, h -> h.set(ALL, 1).byteOf(0x02, ALL, 0x7F0002, 0));
      case ERASE_CHECKS_FORMAT_SCOPE ->
          slips(WRITE_PROTECTED, h -> h.set(2, 1).admin(0x80, 1, 1 << 9, 0));
      case FORMAT_BROADCAST_UNGUARDED ->
          slips(WRITE_PROTECTED, h -> h.set(2, 1).admin(0x80, ALL, 0, 0));
      case SANITIZE_CHECKS_FIRST -> slips(WRITE_PROTECTED, h -> h.set(4, 1).admin(0x84, 0, 2, 0));
      case DELETE_CHECKS_LOCKS_ONLY ->
          slips(WRITE_PROTECTED, h -> h.set(1, 1).admin(0x0D, 1, 1, 0));
      case INDEPENDENT_ATTRIBUTE_CLEAR -> new Witness(1, 0, h -> h.set(1, 1).byteOf(0x06, 1, 8, 8));
    };
  }
}
