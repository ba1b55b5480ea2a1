package dev.lockstep.conformance.internal.linux;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.nvme.wire.NvmeCli;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.CannotAttachException;
import dev.lockstep.conformance.internal.outside.DeviceLostException;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;

/**
 * Attaches device nodes. Attaching sends them nothing.
 *
 * <p>An unknown event, an unsuitable node or a tool that is not installed or too old is a {@link
 * CannotAttachException}. A tool or a command that fails later is a {@link DeviceLostException},
 * which each later request throws again until the device, a {@link Regainable}, is regained.
 */
public final class LinuxDevices {
  private LinuxDevices() {}

  /** Attaches NVMe controllers that share their Boot Partitions. */
  public static Attached<NvmeDevice> nvme(LinuxSetup setup) {
    requireEvents(setup, EventNames.of(EnumSet.allOf(NvmeEvent.class)));
    requireNodes(setup);
    Tools tools = Tools.open(setup);
    String help =
        tools.help(List.of("nvme", "admin-passthru", "--help"), "--opcode", "nvme-cli 1.6");
    return new Attached<>(new PassthruSubsystem(setup, tools, new NvmeCli(help)), tools::close);
  }

  /** Attaches a tape drive that has {@code volumes} cartridges at hand. */
  public static Attached<TapeDevice> tape(LinuxSetup setup, int volumes) {
    requireEvents(setup, EventNames.of(EnumSet.allOf(TapeEvent.class)));
    requireNodes(setup);
    for (Path node : setup.nodes()) {
      if (String.valueOf(resolve(node).getFileName()).matches("n?st\\d+[lma]?")) {
        throw new CannotAttachException(
            node
                + " belongs to the st driver, which sends commands of its own;"
                + " use the drive's /dev/sg node, which lsscsi -g shows");
      }
    }
    Tools tools = Tools.open(setup);
    String help = tools.help(List.of("sg_raw", "--help"), "--request", "sg3-utils 1.42");
    return new Attached<>(new SgRawDrive(setup, volumes, tools, help), tools::close);
  }

  private static void requireEvents(LinuxSetup setup, List<String> known) {
    for (String name : setup.events().keySet()) {
      if (!known.contains(name)) {
        throw new CannotAttachException(
            "there is no event '" + name + "'; choose from " + String.join(", ", known));
      }
    }
  }

  private static void requireNodes(LinuxSetup setup) {
    for (Path node : setup.nodes()) {
      if (!Files.exists(node) || Files.isDirectory(node)) {
        throw new CannotAttachException("there is no device node " + node);
      }
    }
  }

  private static Path resolve(Path node) {
    try {
      return node.toRealPath();
    } catch (IOException e) {
      throw new CannotAttachException("cannot follow " + node + ": " + e);
    }
  }
}
