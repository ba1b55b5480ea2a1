package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;
import java.util.Set;

/** The host interface of a drive, which hands each command to the code for it. */
final class Drive implements NvmeDevice {
  private final Firmware firmware;
  private Subsystem subsystem;

  private Drive(Firmware firmware) {
    this.firmware = firmware;
    subsystem = new Subsystem(firmware);
  }

  static NvmeDevice sound(Model model) {
    return new Drive(new Firmware(model, EnumSet.noneOf(Fault.class)));
  }

  static NvmeDevice faulty(Fault fault) {
    return new Drive(new Firmware(fault.base(), EnumSet.of(fault)));
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    if (!exists(port)) {
      return Completion.of(Status.INVALID_FIELD);
    }
    if (!supports(command.opcode())) {
      return Completion.of(Status.INVALID_OPCODE);
    }
    return switch (command.opcode()) {
      case 0x02 -> new Logs(subsystem).get(command);
      case 0x06 -> new Identify(subsystem, firmware, port).answer(command);
      case 0x09 -> Completion.of(new Features(subsystem, firmware, port).set(command));
      case 0x0A -> new Features(subsystem, firmware, port).get(command);
      case 0x0D -> new Provisioning(subsystem, firmware).manage(command);
      case 0x15 -> Completion.of(new Provisioning(subsystem, firmware).attach(command));
      case 0x80 -> Completion.of(new Erasure(subsystem, firmware).format(port, command));
      case 0x81 -> Completion.of(subsystem.rpmb(port).send(port, command));
      case 0x82 -> subsystem.rpmb(port).receive(port, command);
      case 0x84 -> Completion.of(new Erasure(subsystem, firmware).sanitize(command));
      default -> Completion.of(Status.INVALID_OPCODE);
    };
  }

  private boolean supports(int opcode) {
    return switch (opcode) {
      case 0x0D, 0x15 -> firmware.has(Trait.MANAGEMENT);
      case 0x80 -> firmware.has(Trait.FORMAT);
      case 0x81, 0x82 -> firmware.optionalStates() != 0;
      case 0x84 -> firmware.has(Trait.SANITIZE);
      default -> true;
    };
  }

  private boolean exists(int port) {
    return port >= 0 && port < ports();
  }

  @Override
  public boolean hasIo() {
    return true;
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    return exists(port)
        ? new DataPath(subsystem, firmware, port).execute(command)
        : Completion.of(Status.INVALID_FIELD);
  }

  @Override
  public int ports() {
    return firmware.controllers();
  }

  @Override
  public Set<NvmeEvent> events() {
    Set<NvmeEvent> events =
        EnumSet.of(NvmeEvent.FACTORY_RESET, NvmeEvent.POWER_CYCLE, NvmeEvent.CONTROLLER_RESET);
    if (!firmware.has(Trait.NO_SUBSYSTEM_RESET)) {
      events.add(NvmeEvent.SUBSYSTEM_RESET);
    }
    return events;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    if (event == NvmeEvent.FACTORY_RESET) {
      subsystem = new Subsystem(firmware);
    } else if (event == NvmeEvent.POWER_CYCLE) {
      subsystem.powerCycle();
    } else if (event == NvmeEvent.SUBSYSTEM_RESET && events().contains(event)) {
      subsystem.subsystemReset();
    } else if (event == NvmeEvent.CONTROLLER_RESET && exists(port)) {
      subsystem.controllerReset(port);
    }
  }
}
