package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;

/** One request to an NVM subsystem with its answer. */
public sealed interface NvmeExchange extends Observed {
  /**
   * An NVMe admin command and its completion.
   *
   * @param dataSeen false if the record leaves out the data that was moved, as a kernel trace does
   */
  record Admin(int port, AdminCommand command, Completion completion, boolean dataSeen)
      implements NvmeExchange {

    /** Makes the record of a command whose data was seen. */
    public Admin(int port, AdminCommand command, Completion completion) {
      this(port, command, completion, true);
    }
  }

  /** A command of the NVM Command Set and its completion. */
  record Io(int port, AdminCommand command, Completion completion) implements NvmeExchange {}

  /** A Firmware Commit that is now held. One that was refused instead is an {@link Admin}. */
  record Held(int port, AdminCommand commit) implements NvmeExchange {}

  /**
   * The end of the held commit.
   *
   * @param finished whether it was told to finish, rather than to fail
   */
  record Released(int port, boolean finished, Completion completion) implements NvmeExchange {}

  /** A read of 32 bits of a controller's registers. */
  record Register(int port, int offset, int value) implements NvmeExchange {}

  /** A read of a Boot Partition through the registers. */
  record PartitionRead(int port, int bprsel, BootRead result) implements NvmeExchange {}

  /** An event of an NVM subsystem. */
  record SubsystemEvent(int port, NvmeEvent event) implements NvmeExchange {}
}
