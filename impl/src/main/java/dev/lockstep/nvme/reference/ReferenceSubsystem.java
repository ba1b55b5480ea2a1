package dev.lockstep.nvme.reference;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.BootReadSelect;
import dev.lockstep.nvme.internal.FirmwareCommit;
import dev.lockstep.nvme.internal.Opcode;
import dev.lockstep.nvme.internal.Status;
import dev.lockstep.nvme.internal.TransferLimits;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An NVM subsystem in memory that follows the standard, and has every ability of {@link
 * NvmeDevice}. It starts as after {@link NvmeEvent#FACTORY_RESET}.
 *
 * <pre>{@code
 * NvmeDevice device =
 *     ReferenceSubsystem.builder(Profile.BOTH).taking(OpenOutcome.ACCEPT_STALE_COUNTER).build();
 * }</pre>
 *
 * <p>Any dwords and buffers get a status. Only misuse of the interface, such as naming a port that
 * does not exist, throws an exception.
 */
public final class ReferenceSubsystem implements NvmeDevice {
  private static final Set<NvmeEvent> EVENTS = Set.of(NvmeEvent.values());

  private final WriteProtection protection; // WP-16: one for all controllers
  private final BootPartitions partitions; // UP-12: only a commit or a factory reset changes them
  private final UpdateCommands updates;
  private final RpmbTarget rpmb;
  private final AdminCommands commands;
  private final List<ControllerRegisters> controllers;

  private ReferenceSubsystem(Design design) {
    protection = new WriteProtection(design.profile());
    partitions = new BootPartitions(design);
    updates = new UpdateCommands(design, protection, partitions);
    rpmb = new RpmbTarget(design, protection);
    commands = new AdminCommands(design, protection, partitions, updates, rpmb);
    controllers =
        Stream.generate(() -> new ControllerRegisters(partitions))
            .limit(design.controllers())
            .toList();
  }

  /** Returns a subsystem with a profile, and the builder's defaults for all else. */
  public static ReferenceSubsystem of(Profile profile) {
    return builder(profile).build();
  }

  /** Returns a builder of subsystems with a profile. */
  public static Builder builder(Profile profile) {
    return new Builder(Objects.requireNonNull(profile));
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    requireEnabled(port);
    return commands.execute(port, command);
  }

  @Override
  public int ports() {
    return controllers.size();
  }

  @Override
  public Set<NvmeEvent> events() {
    return EVENTS;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    switch (event) {
      case FACTORY_RESET -> factoryReset();
      case POWER_CYCLE -> powerCycle();
      case SUBSYSTEM_RESET -> subsystemReset();
      case CONTROLLER_RESET -> controllerReset(port);
      case DISABLE -> disable(port);
      case ENABLE -> controller(port).enable();
    }
  }

  @Override
  public boolean hasRegisters() {
    return true;
  }

  @Override
  public int register(int port, int offset) {
    if (offset < 0 || offset % Integer.BYTES != 0) {
      throw new IllegalArgumentException(
          "A register's offset is a multiple of 4, from 0, not " + offset);
    }
    return controller(port).read(offset);
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    return controller(port).bootRead(BootReadSelect.decode(bprsel));
  }

  @Override
  public boolean canHoldCommits() {
    return true;
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    requireEnabled(port);
    if (commit.opcode() != Opcode.FIRMWARE_COMMIT
        || FirmwareCommit.decode(commit).action() != FirmwareCommit.Action.REPLACE_BOOT_PARTITION) {
      throw new IllegalArgumentException(
          "Only a Firmware Commit with action 6 can be held, not " + commit);
    }
    if (partitions.isBeingWritten()) {
      throw new IllegalStateException("A commit is held already");
    }
    Status status = updates.holdCommit(port, commit);
    return status == Status.SUCCESS ? Optional.empty() : Optional.of(status.completion());
  }

  @Override
  public Completion finishCommit() {
    partitions.finishWrite(); // UP-3
    return Status.SUCCESS.completion();
  }

  @Override
  public Completion failCommit() {
    partitions.abandonWrite(); // UP-7
    return Status.INTERNAL_ERROR.completion();
  }

  private void factoryReset() {
    subsystemReset();
    partitions.factoryReset();
    protection.factoryReset();
    rpmb.factoryReset();
  }

  private void powerCycle() {
    subsystemReset();
    protection.powerCycle();
  }

  private void subsystemReset() {
    for (int port = 0; port < ports(); port++) {
      controllerReset(port);
    }
  }

  private void controllerReset(int port) {
    disable(port);
    controller(port).enable();
  }

  private void disable(int port) {
    controller(port).reset();
    updates.reset(port);
    protection.reset();
    rpmb.reset();
  }

  private void requireEnabled(int port) {
    if (!controller(port).isEnabled()) { // UP-1
      throw new IllegalStateException("Port " + port + " is disabled, and takes no commands");
    }
  }

  private ControllerRegisters controller(int port) {
    if (port < 0 || port >= ports()) {
      throw new IllegalArgumentException(
          "There is no port " + port + "; the last one is " + (ports() - 1));
    }
    return controllers.get(port);
  }

  /** The choices that the standard leaves to the maker of a subsystem. */
  public static final class Builder {
    private final Profile profile;
    private final EnumSet<OpenOutcome> outcomes = EnumSet.noneOf(OpenOutcome.class);
    private int partitionSize = BootPartition.SIZE_UNIT;
    private int controllers;
    private int fwug = 1;
    private int mdts;
    private long seed;

    private Builder(Profile profile) {
      this.profile = profile;
      this.controllers = profile.controllers();
    }

    /** Sets how many controllers share the partitions, for a profile that has two by default. */
    public Builder controllers(int count) {
      if (count < profile.controllers() || (count > 1 && profile.controllers() == 1)) {
        throw new IllegalArgumentException(
            "The profile " + profile + " cannot have " + count + " controllers");
      }
      controllers = count;
      return this;
    }

    /** Sets the size of each partition: a multiple of 128 KiB, which is the default. */
    public Builder partitionSize(int bytes) {
      if (bytes <= 0 || bytes % BootPartition.SIZE_UNIT != 0) {
        throw new IllegalArgumentException(
            "A partition's size is a positive multiple of 128 KiB, not " + bytes + " bytes");
      }
      partitionSize = bytes;
      return this;
    }

    /**
     * Sets the seed, 0 by default, that decides how far each held commit gets before it pauses. A
     * factory reset starts the series again, so the same steps always tear in the same way.
     */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Adds outcomes to take in place of the defaults at their open points. */
    public Builder taking(OpenOutcome... outcomes) {
      this.outcomes.addAll(List.of(outcomes));
      return this;
    }

    /** Sets FWUG, the granularity of downloads in 4 KiB: 1 by default, and 0 or FFh for any. */
    public Builder fwug(int fwug) {
      this.fwug = requireByte("FWUG", fwug);
      return this;
    }

    /** Sets MDTS, which limits a transfer to 2^MDTS times 4 KiB: 0, the default, for no limit. */
    public Builder mdts(int mdts) {
      this.mdts = requireByte("MDTS", mdts);
      return this;
    }

    /** Returns a new subsystem. */
    public ReferenceSubsystem build() {
      TransferLimits limits = new TransferLimits(fwug, mdts);
      if (limits.granularity() > limits.maxTransfer()) {
        throw new IllegalArgumentException(
            "No download could respect both FWUG " + fwug + " and MDTS " + mdts);
      }
      return new ReferenceSubsystem(
          new Design(profile, controllers, partitionSize, limits, EnumSet.copyOf(outcomes), seed));
    }

    private static int requireByte(String field, int value) {
      if (value < 0 || value > 0xFF) {
        throw new IllegalArgumentException(field + " is from 0 to 255, not " + value);
      }
      return value;
    }
  }
}
