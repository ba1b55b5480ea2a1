package dev.lockstep.conformance.internal.observe;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;

/** One request to a device with its answer, as they were on the wire. */
public sealed interface Observed {

  /** Returns the controller or initiator, from 0. It is 0 for what concerns the whole device. */
  int port();

  /**
   * An NVMe admin command and its completion.
   *
   * @param dataSeen false if the record leaves out the data that was moved, as a kernel trace does
   */
  record Admin(int port, AdminCommand command, Completion completion, boolean dataSeen)
      implements Observed {

    /** Makes the record of a command whose data was seen. */
    public Admin(int port, AdminCommand command, Completion completion) {
      this(port, command, completion, true);
    }
  }

  /** A Firmware Commit that is now held. One that was refused instead is an {@link Admin}. */
  record Held(int port, AdminCommand commit) implements Observed {}

  /**
   * The end of the held commit.
   *
   * @param finished whether it was told to finish, rather than to fail
   */
  record Released(int port, boolean finished, Completion completion) implements Observed {}

  /** A read of 32 bits of a controller's registers. */
  record Register(int port, int offset, int value) implements Observed {}

  /** A read of a Boot Partition through the registers. */
  record PartitionRead(int port, int bprsel, BootRead result) implements Observed {}

  /** An event of an NVM subsystem. */
  record SubsystemEvent(int port, NvmeEvent event) implements Observed {}

  /** A SCSI command and its response. */
  record Scsi(int port, ScsiCommand command, ScsiResponse response) implements Observed {}

  /** An event of a tape drive. The volume and the tab count for {@link TapeEvent#INSERT} only. */
  record DriveEvent(int port, TapeEvent event, int volume, boolean tab) implements Observed {}
}
