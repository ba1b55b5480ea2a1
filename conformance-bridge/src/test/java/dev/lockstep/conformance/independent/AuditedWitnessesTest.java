package dev.lockstep.conformance.independent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.conformance.internal.audit.Audits;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The recording of a fault's witness shows the fault, and that of a sound twin shows none. */
@Tag("thorough")
class AuditedWitnessesTest {
  /** The models are silent on the step that shows these. The report must say so. */
  private static final Set<String> UNJUDGED =
      Set.of(
          "INVALID_BLOCK_FAILS_THE_COMMAND",
          "DEMOUNTING_ASSOC_RAISES_ATTENTION",
          "SECOND_INITIATOR_TOLD_OF_OWN_CHANGE",
          "HEADER_ONLY_LIST_10_REFUSED",
          "UNCHANGED_PERM_NEEDS_BOP",
          "MOUNTING_RECORDED_BITS_RAISES_ATTENTION",
          "RESET_HIDDEN_BY_EARLIER_ATTENTION");

  @Test
  void faultySubsystemsAreBlamedAndTheirTwinsAreNot() {
    for (Faulty<NvmeDevice> faulty : Independent.faultyNvme()) {
      NvmeFault fault = NvmeFault.valueOf(faulty.name());
      NvmeDevice twin =
          new Subsystem(NvmeBuild.standard(fault.profile, EnumSet.allOf(NvmeAbility.class), null));
      assertApart(fault, audit(faulty.device().get(), fault.witness), audit(twin, fault.witness));
    }
  }

  @Test
  void faultyDrivesAreBlamedAndTheirTwinsAreNot() {
    for (Faulty<TapeDevice> faulty : Independent.faultyTape()) {
      TapeFault fault = TapeFault.valueOf(faulty.name());
      TapeDevice twin = new Drive(TapeBuild.standard(EnumSet.allOf(TapeAbility.class), null));
      assertApart(fault, audit(faulty.device().get(), fault.witness), audit(twin, fault.witness));
    }
  }

  private static void assertApart(Enum<?> fault, AuditReport faulty, AuditReport twin) {
    assertThat(twin.mismatches().kept()).as(fault.name()).isEmpty();
    if (faulty.mismatches().total() == 0) {
      assertThat(fault.name()).isIn(UNJUDGED);
      assertThat(faulty.unjudged().kept()).as(fault.name()).isNotEmpty();
    }
  }

  /** Like any host, it first asks what the device can do. */
  private static AuditReport audit(NvmeDevice device, String witness) {
    return Audits.of(
        Audits.recordNvme(
            device,
            recorded -> {
              recorded.admin(0, AdminCommand.of(0x06).withCdw(10, 1).receiving(4096));
              recorded.register(0, 0x40);
              NvmeScript.run(recorded, witness);
            }));
  }

  private static AuditReport audit(TapeDevice device, String witness) {
    return Audits.of(Audits.recordTape(device, recorded -> TapeScript.run(recorded, witness)));
  }
}
