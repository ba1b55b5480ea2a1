package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * An initiator like {@link TapeScript} that can also send raw bytes. Its other verbs, in hex:
 *
 * <ul>
 *   <li>{@code cdb:bytes} sends a command that carries no data
 *   <li>{@code list:bytes} and {@code list10:bytes} send a parameter list
 *   <li>{@code write:length} writes a block of rising bytes, and {@code zeros:length} one of zeros
 *   <li>{@code control:byte} sends the Control page with this byte 4
 * </ul>
 */
final class TapeBatch8Host {
  private static final HexFormat HEX = HexFormat.of();
  private static final String HEADER = "00000000";

  private TapeBatch8Host() {}

  /** Returns page 10h in hex, with the bits that these letters name as in {@link TapeScript}. */
  static String page(String letters) {
    int causes = letters.chars().map(letter -> 1 << "mpas".indexOf(letter)).sum();
    return HEX.formatHex(Cause.intoPage(HEX.parseHex("100E00000000012C4000180000000180"), causes));
  }

  /** Returns the Control page in hex. */
  static String control(int byte4) {
    return "0A0A0000%02X00000000000000".formatted(byte4);
  }

  /** Returns the drive's answer to each step, from a factory reset. */
  static List<String> run(TapeDevice device, String script) {
    device.event(TapeEvent.FACTORY_RESET);
    List<String> answers = new ArrayList<>();
    for (Step step : Step.parse(script)) {
      String answer = "";
      switch (step.verb()) {
        case "in", "tab" -> device.insert(step.number(), step.verb().equals("tab"));
        case "out" -> device.event(TapeEvent.REMOVE);
        case "reset" -> device.event(TapeEvent.RESET);
        case "power" -> device.event(TapeEvent.POWER_CYCLE);
        default -> answer = describe(device.execute(step.port(), command(step).receiving(256)));
      }
      answers.add(answer);
    }
    return answers;
  }

  private static ScsiCommand command(Step step) {
    String argument = step.argument();
    return switch (step.verb()) {
      case "cdb" -> cdb(argument);
      case "tur" -> cdb("000000000000");
      case "rewind" -> cdb("010000000000");
      case "request" -> cdb("030000001200");
      case "read" -> cdb("080000000400");
      case "sense" -> cdb("1A0810004000");
      case "load" -> cdb("1B0000000100");
      case "unload" -> cdb("1B0000000000");
      case "write" -> write(argument.isEmpty() ? 4 : step.number(), 1);
      case "zeros" -> write(step.number(), 0);
      case "sel" -> select("1510%06X00", HEADER + page(argument));
      case "save" -> select("1511%06X00", HEADER + page(argument));
      case "control" -> select("1510%06X00", HEADER + control(step.number()));
      case "list" -> select("1510%06X00", argument);
      case "list10" -> select("5510%014X00", argument);
      default -> throw new IllegalArgumentException("No such step: " + step);
    };
  }

  private static ScsiCommand write(int length, int rise) {
    byte[] block = new byte[length];
    for (int i = 0; i < length; i++) {
      block[i] = (byte) ((i + 1) * rise);
    }
    return cdb("0A00%06X00".formatted(length)).sending(block);
  }

  private static ScsiCommand select(String form, String list) {
    return cdb(form.formatted(list.length() / 2)).sending(HEX.parseHex(list));
  }

  private static ScsiCommand cdb(String hex) {
    return ScsiCommand.of(HEX.parseHex(hex));
  }

  private static String describe(ScsiResponse response) {
    return response.status()
        + " "
        + HEX.formatHex(response.sense())
        + " "
        + HEX.formatHex(response.data());
  }
}
