package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An NVM subsystem: it hands each command and event to the parts that it concerns. */
final class Subsystem implements NvmeDevice {
  final NvmeBuild build;
  private final boolean[] enabled;
  Locks locks;
  private Features features;
  RpmbTarget rpmb;
  Downloads downloads;
  Partitions partitions;
  private Commits commits;
  private Reads reads;

  Subsystem(NvmeBuild build) {
    this.build = build;
    enabled = new boolean[build.profile().ports()];
    factoryReset();
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    require(enabled[port], "A disabled controller takes no commands");
    boolean security = command.opcode() == 0x81 || command.opcode() == 0x82;
    if (security && !build.hasRpmbTarget()) {
      return Completion.of(Status.INVALID_OPCODE);
    }
    return switch (command.opcode()) {
      case 0x02 -> reads.logPage(port, command);
      case 0x06 -> identify(port, command);
      case 0x09 -> setFeatures(port, command);
      case 0x0A -> features.get(port, command);
      case 0x10 -> beginCommit(port, command).orElseGet(this::finishCommit);
      case 0x11 -> download(port, command);
      case 0x81 -> Completion.of(rpmb.send(command));
      case 0x82 -> rpmb.receive(command);
      default -> Completion.of(Status.INVALID_OPCODE);
    };
  }

  @Override
  public int ports() {
    return enabled.length;
  }

  @Override
  public Set<NvmeEvent> events() {
    return EnumSet.allOf(NvmeEvent.class);
  }

  @Override
  public void event(int port, NvmeEvent event) {
    switch (event) {
      case FACTORY_RESET -> factoryReset();
      case POWER_CYCLE -> powerCycle();
      case SUBSYSTEM_RESET -> {
        locks.reset(event, 0, partitions.isWriting());
        for (int each = 0; each < ports(); each++) {
          resetController(each, true);
        }
      }
      case CONTROLLER_RESET, DISABLE -> {
        locks.reset(event, Objects.checkIndex(port, ports()), partitions.isWritingFor(port));
        resetController(port, false);
        enabled[port] = event != NvmeEvent.DISABLE;
      }
      case ENABLE -> enabled[port] = true;
    }
  }

  @Override
  public boolean hasRegisters() {
    return build.can(NvmeAbility.REGISTERS);
  }

  @Override
  public int register(int port, int offset) {
    require(hasRegisters(), "This subsystem has no registers");
    return switch (offset) {
      case 0x00 -> 0x140103FF;
      case 0x04 -> 1 << 13 | 0x30; // Boot Partitions, the NVM command set, subsystem resets
      case 0x08 -> RpmbFrame.wrap(Identify.controller(build, port)).getInt(80);
      case 0x14 -> enabled[port] ? 0x00460001 : 0;
      case 0x1C -> enabled[port] ? 1 : 0;
      case 0x40 -> reads.bpinfo(port);
      case 0x44 -> reads.bprsel(port);
      default -> 0;
    };
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    require(hasRegisters(), "This subsystem has no registers");
    return reads.bootRead(port, bprsel, enabled[port]);
  }

  @Override
  public boolean canHoldCommits() {
    return build.can(NvmeAbility.HOLD);
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    require(canHoldCommits(), "This subsystem cannot hold a commit");
    require(enabled[port], "A disabled controller takes no commands");
    return beginCommit(port, commit);
  }

  @Override
  public Completion finishCommit() {
    require(partitions.isWriting(), "No commit is held");
    partitions.finish();
    return Completion.of(Status.SUCCESS);
  }

  @Override
  public Completion failCommit() {
    require(partitions.isWriting(), "No commit is held");
    partitions.fail();
    return Completion.of(Status.INTERNAL_ERROR);
  }

  private Completion identify(int port, AdminCommand command) {
    if ((command.cdw(10) & 0xFF) != 1) {
      return Completion.of(Status.INVALID_FIELD);
    }
    byte[] data = Identify.controller(build, port);
    return Completion.of(Status.SUCCESS)
        .withData(Arrays.copyOf(data, Math.min(data.length, command.length())));
  }

  private Completion setFeatures(int port, AdminCommand command) {
    int status = features.set(port, command);
    commits.afterSetFeatures();
    return Completion.of(status);
  }

  private Completion download(int port, AdminCommand command) {
    if (build.has(NvmeFault.DOWNLOAD_REFUSED_WHEN_BOTH_LUPC) && locks.report() == 0x1B) {
      return Completion.of(Status.WRITE_PROHIBITED);
    }
    int status = downloads.download(port, command);
    commits.afterDownload(port);
    return Completion.of(status);
  }

  private Optional<Completion> beginCommit(int port, AdminCommand command) {
    require(!partitions.isWriting(), "A commit is already held");
    int status = commits.commit(port, command);
    reads.dropCache(port);
    return partitions.isWriting() ? Optional.empty() : Optional.of(Completion.of(status));
  }

  private void resetController(int port, boolean wholeSubsystem) {
    if (partitions.isWritingFor(port)) {
      partitions.interrupt();
    }
    downloads.reset(port, wholeSubsystem);
    reads.reset(port);
    rpmb.reset();
    enabled[port] = true;
  }

  private void powerCycle() {
    partitions.powerCycle(locks);
    features.powerCycle();
    rpmb.powerCycle();
    powerOn();
  }

  private void factoryReset() {
    build.choices().reseed();
    locks = new Locks(build);
    features = new Features(build, locks);
    rpmb = new RpmbTarget(build, locks);
    partitions = new Partitions(build);
    powerOn();
  }

  private void powerOn() {
    downloads = new Downloads(build); // UP-9
    commits = new Commits(build, locks, downloads, partitions);
    reads = new Reads(build, locks, partitions);
    Arrays.fill(enabled, true);
  }

  private static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalStateException(complaint);
    }
  }
}
