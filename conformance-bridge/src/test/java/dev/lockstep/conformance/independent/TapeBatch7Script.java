package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.HexFormat;
import java.util.List;

/**
 * An initiator like {@link TapeScript} that can send any command. Its own verbs, in hex:
 *
 * <ul>
 *   <li>{@code cdb:bytes} sends a CDB without data, and {@code request} sends REQUEST SENSE
 *   <li>{@code write:length} writes a block, and {@code mark:count} writes filemarks
 *   <li>{@code list:bytes} and {@code list10:bytes} send a MODE SELECT with this list
 *   <li>{@code ctl:swp} selects the Control page, with SWP as 0 or 1
 * </ul>
 */
final class TapeBatch7Script {
  private static final HexFormat HEX = HexFormat.of();
  static final String HEADER = "00000000";

  private TapeBatch7Script() {}

  /** Returns the drive's answer to each step, from a factory reset. */
  static List<String> run(TapeDevice device, String script) {
    device.event(TapeEvent.FACTORY_RESET);
    return Step.parse(script).stream().map(step -> take(device, step)).toList();
  }

  /** Returns page 10h with just these bits set, in the letters of {@link TapeScript}. */
  static String page(String letters) {
    int causes = letters.chars().map(letter -> 1 << "mpas".indexOf(letter)).sum();
    return HEX.formatHex(Cause.intoPage(TapeBatch7Layer.sound().deck.defaultPage, causes));
  }

  static String control(boolean swp) {
    return "0A0A0000" + (swp ? "08" : "00") + "00".repeat(7);
  }

  private static String take(TapeDevice device, Step step) {
    switch (step.verb()) {
      case "in", "tab" -> device.insert(step.number(), step.verb().equals("tab"));
      case "out" -> device.event(TapeEvent.REMOVE);
      case "reset" -> device.event(TapeEvent.RESET);
      case "power" -> device.event(TapeEvent.POWER_CYCLE);
      default -> {
        ScsiResponse response = device.execute(step.port(), command(step));
        return response + " " + HEX.formatHex(response.data());
      }
    }
    return "";
  }

  private static ScsiCommand command(Step step) {
    String argument = step.argument();
    return switch (step.verb()) {
      case "cdb" -> receiving(argument);
      case "tur" -> plain("000000000000");
      case "request" -> receiving("030000001200");
      case "rewind" -> plain("010000000000");
      case "read" -> receiving("080000000400");
      case "where" -> receiving("34000000000000000000");
      case "load" -> plain("1B0000000100");
      case "unload" -> plain("1B0000000000");
      case "sense" -> receiving("1A08%02X004000".formatted(step.number() << 6 | 0x10));
      case "mark" -> plain("1000%06X00".formatted(Math.max(1, step.number())));
      case "write" -> {
        int length = argument.isEmpty() ? 4 : step.number();
        yield plain("0A00%06X00".formatted(length)).sending(new byte[length]);
      }
      case "sel" -> select("151000000000", HEADER + page(argument));
      case "save" -> select("151100000000", HEADER + page(argument));
      case "ctl" -> select("151000000000", HEADER + control(step.number() != 0));
      case "list" -> select("151000000000", argument);
      case "list10" -> select("55100000000000000000", argument);
      default -> throw new IllegalArgumentException("No such step: " + step);
    };
  }

  private static ScsiCommand plain(String cdb) {
    return ScsiCommand.of(HEX.parseHex(cdb));
  }

  private static ScsiCommand receiving(String cdb) {
    return plain(cdb).receiving(512);
  }

  private static ScsiCommand select(String cdb, String list) {
    return TapeBatch7Layer.carrying(plain(cdb), HEX.parseHex(list));
  }
}
