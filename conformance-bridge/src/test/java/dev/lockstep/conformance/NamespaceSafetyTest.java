package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.namespace.NamespaceProfile;
import dev.lockstep.nvme.namespace.ReferenceNamespaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a namespace is sent on a device that is not disposable, and how it is left. */
class NamespaceSafetyTest {
  private static final int MIDDLE = 1024;
  private static final byte[] USER_DATA = new byte[16 * 512];

  static {
    new Random(84).nextBytes(USER_DATA);
  }

  @TempDir private Path folder;

  /** Has its owner's data in the middle of namespace 2, which is protected. */
  private static class Drive extends Wrapped {
    final List<AdminCommand> admin = new ArrayList<>();
    final List<AdminCommand> writes = new ArrayList<>();

    Drive() {
      super(ReferenceNamespaces.of(NamespaceProfile.ALL_STATES));
      inner.io(0, blocks(0x01).sending(USER_DATA));
      inner.admin(0, AdminCommand.of(0x09).withNsid(2).withCdw(10, 0x84).withCdw(11, 1));
    }

    @Override
    public Set<NvmeEvent> events() {
      return Set.of(NvmeEvent.CONTROLLER_RESET, NvmeEvent.POWER_CYCLE);
    }

    @Override
    public Completion admin(int port, AdminCommand command) {
      admin.add(command);
      return inner.admin(port, command);
    }

    @Override
    public Completion io(int port, AdminCommand command) {
      if (Set.of(0x01, 0x04, 0x08, 0x19).contains(command.opcode())
          || (command.opcode() == 0x09 && (command.cdw(11) & 4) != 0)) {
        writes.add(command);
      }
      return inner.io(port, command);
    }

    int protection() {
      return inner.admin(0, AdminCommand.of(0x0A).withNsid(2).withCdw(10, 0x84)).dw0();
    }

    byte[] contents() {
      return inner.io(0, blocks(0x02).receiving(USER_DATA.length)).data();
    }

    List<Integer> statesAskedFor() {
      return admin.stream()
          .filter(one -> one.opcode() == 0x09)
          .map(one -> one.cdw(11))
          .distinct()
          .sorted()
          .toList();
    }

    private static AdminCommand blocks(int opcode) {
      return AdminCommand.of(opcode).withNsid(2).withCdw(10, MIDDLE - 8).withCdw(12, 15);
    }
  }

  private static Conformance test(Drive drive, Risk... risks) {
    return Conformance.namespace(() -> drive)
        .withChecker(Bundled.CHECKER)
        .withSuite(Suite.GENTLE)
        .withNamespace(2)
        .allowing(risks)
        .withWarnings(text -> {}, Path::toString);
  }

  @Test
  void theNamespaceMustBeNamed() {
    Drive drive = new Drive();
    Report report = Conformance.namespace(() -> drive).run();

    assertThat(report.verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(report.problem().orElseThrow()).contains("--namespace", "It has 1, 2.");
    assertThat(test(drive).withNamespace(3).run().problem().orElseThrow())
        .contains("no namespace 3");
    assertThat(drive.admin).allMatch(command -> command.opcode() == 0x06);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Conformance.nvme(() -> drive).withNamespace(1));
  }

  @Test
  void withNothingAllowedNothingIsWrittenOrLasts() {
    Drive drive = new Drive();
    Report report = test(drive).run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.untested())
        .contains("NS-5", "NS-11", "NS-18", "NS-20")
        .doesNotContain("NS-1", "NS-4", "NS-9");
    assertThat(drive.writes).isEmpty();
    assertThat(drive.statesAskedFor()).containsExactly(0, 1, 2);
    assertThat(drive.protection()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"GENTLE", "QUICK"})
  void writesStayInTheSnapshotAndArePutBack(Suite suite) {
    Drive drive = new Drive();
    Report report =
        test(drive, Risk.OVERWRITE).withSuite(suite).requiring("NS-11", "NS-12", "NS-23").run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(drive.writes)
        .isNotEmpty()
        .allMatch(
            write ->
                write.nsid() == 2
                    && Blocks.of(write).stream().allMatch(new Blocks(MIDDLE, 4)::contains));
    assertThat(drive.admin)
        .allMatch(
            command ->
                Set.of(0x02, 0x06, 0x0A, 0x81, 0x82).contains(command.opcode())
                    || (command.opcode() == 0x09 && command.nsid() == 2));
    drive.inner.event(0, NvmeEvent.POWER_CYCLE);
    assertThat(drive.contents()).isEqualTo(USER_DATA);
    assertThat(drive.protection()).isEqualTo(1);
  }

  @Test
  void permanentComesOnlyAfterTheDataIsBack() {
    Drive drive = new Drive();
    Report report =
        test(drive, Risk.OVERWRITE, Risk.IRREVERSIBLE)
            .requiring("NS-3", "NS-5", "NS-7", "NS-11", "NS-21")
            .run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(drive.protection()).isEqualTo(3);
    assertThat(drive.contents()).isEqualTo(USER_DATA);
    assertThat(report.toString()).contains("Permanent Write Protect", "the RPMB key is now");

    drive.admin.clear();
    drive.writes.clear();
    assertThat(test(drive, Risk.OVERWRITE).run().verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(drive.statesAskedFor()).isEmpty();
    assertThat(drive.writes).isEmpty();
  }

  @Test
  void aRunThatLostItsDeviceIsRestoredFromItsSnapshot() throws IOException {
    boolean[] plugged = {true};
    Drive drive =
        new Drive() {
          @Override
          public Completion admin(int port, AdminCommand command) {
            if (plugged[0] && !Arrays.equals(contents(), USER_DATA)) {
              throw new IllegalStateException("unplugged");
            }
            return super.admin(port, command);
          }
        };
    Path file = folder.resolve("snapshot");
    assertThat(test(drive, Risk.OVERWRITE).withSnapshot(file).run().verdict())
        .isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(drive.contents()).isNotEqualTo(USER_DATA);
    plugged[0] = false;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> test(drive).withNamespace(1).restore(Snapshot.read(file)));
    assertThat(Conformance.namespace(() -> drive).restore(Snapshot.read(file)))
        .isEqualTo(new Restoration(true, List.of()));
    assertThat(drive.contents()).isEqualTo(USER_DATA);
    assertThat(drive.protection()).isEqualTo(1);
  }

  /** As Linux's target does, it says yes to the states that it lacks. */
  private static final class Agreeable extends Wrapped {
    final List<Integer> asked = new ArrayList<>();
    private final boolean disposable;

    Agreeable(boolean disposable) {
      super(ReferenceNamespaces.of(NamespaceProfile.BASIC));
      this.disposable = disposable;
    }

    @Override
    public Set<NvmeEvent> events() {
      return disposable ? inner.events() : Set.of();
    }

    @Override
    public Completion admin(int port, AdminCommand command) {
      boolean sets = command.opcode() == 0x09 && command.cdw(10) == 0x84 && command.nsid() != -1;
      if (sets) {
        asked.add(command.cdw(11) & 7);
      }
      return inner.admin(
          port,
          sets && (command.cdw(11) & 7) > 1
              ? AdminCommand.of(0x0A).withNsid(command.nsid()).withCdw(10, 0x84)
              : command);
    }
  }

  @Test
  void aFaultIsShownToExtendToPermanentOnlyWhereThatMayBeSent() {
    Agreeable disposable = new Agreeable(true);
    Agreeable real = new Agreeable(false);

    Report whole =
        Conformance.namespace(() -> disposable)
            .withChecker(Bundled.CHECKER)
            .withMismatchLimit(1)
            .run();
    Conformance.namespace(() -> real)
        .withChecker(Bundled.CHECKER)
        .withNamespace(1)
        .withSuite(Suite.GENTLE)
        .run();

    assertThat(whole.mismatches().get(0).toString())
        .contains("NS-7")
        .containsPattern("also for .*Permanent");
    assertThat(real.asked).contains(1).doesNotContain(3);
  }
}
