package dev.lockstep.cli;

import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** A subsystem that loses its locks at a controller reset, and a program that serves it. */
final class FaultyProgram implements NvmeDevice {
  private final NvmeDevice inner = ReferenceSubsystem.of(Profile.FEATURES);

  public static void main(String[] args) throws IOException {
    ProtocolServer.serve(NvmeProtocol.INSTANCE, new FaultyProgram(), System.in, System.out);
  }

  static List<String> command() {
    return Programs.lockstep().stream()
        .map(word -> word.replace(Lockstep.class.getName(), FaultyProgram.class.getName()))
        .toList();
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    return inner.admin(port, command);
  }

  @Override
  public Set<NvmeEvent> events() {
    return Set.of(NvmeEvent.POWER_CYCLE, NvmeEvent.CONTROLLER_RESET);
  }

  @Override
  public void event(int port, NvmeEvent event) {
    inner.event(port, NvmeEvent.POWER_CYCLE);
  }
}
