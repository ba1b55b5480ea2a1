package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A host that takes some steps, such as "set:08 piece:0 piece:1 put:1@1". A number is in hex, and
 * after @ comes a port. An image has two pieces. What an audit finds is given by step, from 1.
 */
final class Story {
  private static final int PIECE = 64 * 1024;

  private Story() {}

  static String recorded(NvmeDevice device, String steps) {
    StringWriter log = new StringWriter();
    NvmeDevice recorded = Recorder.of(NvmeProtocol.INSTANCE, device, new PrintWriter(log));
    return findings(recorded, steps, log::toString, () -> Audits.of(log.toString()));
  }

  static String traced(NvmeDevice device, String steps, Dialect dialect, boolean marked) {
    Traced traced = new Traced(device, dialect, marked);
    return findings(traced, steps, traced::log, traced::audit);
  }

  static <D extends NvmeDevice> D tell(D device, String steps) {
    Arrays.stream(steps.split(" ")).forEach(step -> take(device, step));
    return device;
  }

  private static String findings(
      NvmeDevice device, String steps, Supplier<String> log, Supplier<AuditReport> audit) {
    List<Long> starts = new ArrayList<>();
    for (String step : steps.split(" ", -1)) {
      starts.add(log.get().lines().count());
      take(device, step);
    }
    return Audits.findings(audit.get(), line -> starts.stream().filter(n -> n < line).count());
  }

  private static void take(NvmeDevice device, String step) {
    String[] place = step.split("@", -1);
    String[] parts = place[0].split(":", -1);
    int port = place.length > 1 ? Integer.parseInt(place[1]) : 0;
    int n = parts.length > 1 ? Integer.parseUnsignedInt(parts[1], 16) : 0;
    switch (parts[0]) {
      case "set" -> device.admin(port, command(0x09, 0x85, n));
      case "save" -> device.admin(port, command(0x09, 0x80000085, n));
      case "get" -> device.admin(port, command(0x0A, n << 8 | 0x85, 0));
      case "image" -> List.of(0, 1).forEach(piece -> device.admin(port, piece(piece)));
      case "piece" -> device.admin(port, piece(n));
      case "extra" -> device.admin(port, command(0x11, -1, 2 * PIECE / 4));
      case "commit" -> device.admin(port, command(0x10, n, 0));
      case "put" -> device.admin(port, command(0x10, n << 31 | 0x30, 0));
      case "use" -> device.admin(port, command(0x10, n << 31 | 0x38, 0));
      case "hold" -> device.holdCommit(port, command(0x10, n << 31 | 0x30, 0));
      case "finish" -> device.finishCommit();
      case "fail" -> device.failCommit();
      case "read" -> List.of(0, 1).forEach(half -> device.admin(port, log(n, half)));
      case "half" -> device.admin(port, log(n, 0));
      case "header" -> device.admin(port, command(0x02, 3 << 16 | n << 8 | 0x15, 0).receiving(16));
      case "reg" -> device.bootRead(port, n << 31 | 32);
      case "reset" -> device.event(port, NvmeEvent.CONTROLLER_RESET);
      case "nssr" -> device.event(port, NvmeEvent.SUBSYSTEM_RESET);
      case "power" -> device.event(port, NvmeEvent.POWER_CYCLE);
      default -> throw new IllegalArgumentException("No such step: " + step);
    }
  }

  private static AdminCommand piece(int number) {
    byte[] data = new byte[PIECE];
    Arrays.fill(data, (byte) (0xA0 + number));
    return command(0x11, PIECE / 4 - 1, number * PIECE / 4).sending(data);
  }

  private static AdminCommand log(int bp, int half) {
    return command(0x02, (PIECE / 4 - 1) << 16 | bp << 8 | 0x15, 0)
        .withCdw(12, 16 + half * PIECE)
        .receiving(PIECE);
  }

  static AdminCommand command(int opcode, int cdw10, int cdw11) {
    return AdminCommand.of(opcode).withCdw(10, cdw10).withCdw(11, cdw11);
  }
}
