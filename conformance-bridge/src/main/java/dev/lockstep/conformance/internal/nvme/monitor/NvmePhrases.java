package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeWords;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.StatusNames;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Concrete NVMe commands and their answers, in the words of the standard. */
public final class NvmePhrases {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private NvmePhrases() {}

  /** Returns a command in words. */
  public static String request(AdminCommand command) {
    Decoded decoded = Decoded.of(command);
    if (decoded instanceof Decoded.SetLocks set) {
      return "Set Features 85h " + fields(set) + " (CDW11 " + hex(set.cdw11()) + ")";
    }
    if (decoded instanceof Decoded.GetLocks get) {
      return ("Get Features 85h " + NvmeWords.select(get.select())).strip();
    }
    if (decoded instanceof Decoded.Download piece) {
      return "Firmware Image Download of " + range(piece.from(), piece.to());
    }
    if (decoded instanceof Decoded.Commit commit) {
      return "Firmware Commit " + action(commit) + " (CDW10 " + dword(command.cdw(10)) + ")";
    }
    if (decoded instanceof Decoded.ReadLog read) {
      return "Get Log Page 15h of BP" + read.bp() + ", " + range(read.from(), read.to());
    }
    if (decoded instanceof Decoded.Identify) {
      return "Identify Controller";
    }
    if (decoded instanceof Decoded.Unrelated
        && (command.opcode() == AdminCommands.SET_FEATURES
            || command.opcode() == AdminCommands.GET_FEATURES)) {
      return (command.opcode() == AdminCommands.SET_FEATURES ? "Set" : "Get")
          + " Features "
          + hex(command.cdw(10) & 0xFF);
    }
    if (decoded instanceof Decoded.Unrelated) {
      return "Opcode " + hex(command.opcode()) + " (CDW10 " + dword(command.cdw(10)) + ")";
    }
    return decoded instanceof Decoded.RpmbSend ? "RPMB Security Send" : "RPMB Security Receive";
  }

  /** Returns a status, which is SCT times 256 plus SC, with its name if it has one here. */
  public static String status(int status) {
    return StatusNames.status(NvmeStatus.code(status));
  }

  /** Returns a number as the standard writes it, such as 0Ah. */
  public static String hex(long value) {
    return (value >>> 4 == 0 ? "0" : "") + Long.toHexString(value).toUpperCase(Locale.ROOT) + "h";
  }

  static String hex(int value) {
    return hex(Integer.toUnsignedLong(value));
  }

  static String range(long from, long to) {
    return "bytes " + hex(from) + " to " + hex(to - 1);
  }

  static String event(NvmeEvent event) {
    return switch (event) {
      case FACTORY_RESET -> "Factory reset";
      case POWER_CYCLE -> "Power cycle";
      case SUBSYSTEM_RESET -> "Subsystem reset";
      case CONTROLLER_RESET -> "Controller reset";
      case DISABLE -> "Clear CC.EN";
      case ENABLE -> "Set CC.EN";
    };
  }

  /** Returns the value of feature 85h. */
  static String locks(int value, int select) {
    return NvmeWords.locks(value, select) + " (" + hex(value) + ")";
  }

  /** Returns a response of a model, other than the value of feature 85h. */
  static String response(Value response) {
    return ((Value.Rec) response)
        .fields().entrySet().stream()
            .map(field -> NvmeWords.field(field.getKey(), field.getValue(), response))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
  }

  private static String fields(Decoded.SetLocks set) {
    List<String> parts = new ArrayList<>();
    for (int bp = 0; bp < 2; bp++) {
      if (set.field(bp) != 0) {
        parts.add("BP" + bp + " = " + NvmeWords.state(set.field(bp)));
      }
    }
    return (parts.isEmpty() ? "no change" : String.join(", ", parts))
        + (set.save() ? ", Save" : "");
  }

  private static String action(Decoded.Commit commit) {
    return switch (commit.action()) {
      case Decoded.Commit.REPLACE -> "replace BP" + commit.bp();
      case Decoded.Commit.ACTIVATE -> "activate BP" + commit.bp();
      default -> "action " + commit.action();
    };
  }

  private static String dword(int value) {
    return HEX.toHexDigits(value) + "h";
  }
}
