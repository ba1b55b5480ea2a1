package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * An initiator that runs a witness from a factory reset, one command or event a step. A Unit
 * Attention costs a step like any other answer. Its verbs, with numbers in hex:
 *
 * <ul>
 *   <li>{@code in:volume} and {@code tab:volume} insert a cartridge, the second with its tab set;
 *       {@code out}, {@code reset} and {@code power} are the other events
 *   <li>{@code sel:bits}, {@code sel10:bits}, {@code save:bits} and {@code save10:bits} send page
 *       10h with just these bits set: s for SWP, a for AssocWP, p for PerstWP, m for PermWP
 *   <li>{@code cut:length} and {@code cut10:length} send only the start of such a list, and {@code
 *       claim:length} gives its page another length; {@code flip} changes a bit that is fixed
 *   <li>{@code sense:control} and {@code sense10:control} read the page; {@code describe} asks for
 *       the block descriptor too
 *   <li>{@code tur}, {@code write}, {@code mark}, {@code erase:long}, {@code read}, {@code rewind},
 *       {@code back} and {@code ahead} (one block), {@code end}, {@code where}, {@code load},
 *       {@code unload} and {@code inquiry}
 * </ul>
 */
final class TapeScript {
  private final TapeDevice device;
  private final byte[] page;
  private int initiator;

  private TapeScript(TapeDevice device) {
    this.device = device;
    device.event(TapeEvent.FACTORY_RESET);
    device.execute(0, cdb(0, 0, 0, 0, 0, 0));
    byte[] list = device.execute(0, cdb(0x1A, 8, 0x10, 0, 20, 0).receiving(20)).data();
    page = Arrays.copyOfRange(list, 4, 20);
    page[0] = 0x10;
    device.event(TapeEvent.FACTORY_RESET);
  }

  /** Returns the drive's answer to each step. */
  static List<String> run(TapeDevice device, String script) {
    return Step.parse(script).stream().map(new TapeScript(device)::take).toList();
  }

  private String take(Step step) {
    initiator = step.port();
    return switch (step.verb()) {
      case "in", "tab" -> {
        device.insert(step.number(), step.verb().equals("tab"));
        yield "";
      }
      case "out" -> event(TapeEvent.REMOVE);
      case "reset" -> event(TapeEvent.RESET);
      case "power" -> event(TapeEvent.POWER_CYCLE);
      case "sel" -> select6(0x10, list(4, step.argument()));
      case "save" -> select6(0x11, list(4, step.argument()));
      case "sel10" -> select10(0x10, list(8, step.argument()));
      case "save10" -> select10(0x11, list(8, step.argument()));
      case "cut" -> select6(0x10, Arrays.copyOf(list(4, ""), step.number()));
      case "cut10" -> select10(0x10, Arrays.copyOf(list(8, ""), step.number()));
      case "claim" -> {
        byte[] list = list(4, "");
        list[5] = (byte) step.number();
        yield select6(0x10, list);
      }
      case "flip" -> {
        byte[] list = list(4, "");
        list[4 + 8] ^= 0x40;
        yield select6(0x10, list);
      }
      case "sense" -> send(cdb(0x1A, 8, step.number() << 6 | 0x10, 0, 64, 0));
      case "sense10" -> send(cdb(0x5A, 8, step.number() << 6 | 0x10, 0, 0, 0, 0, 0, 64, 0));
      case "describe" -> send(cdb(0x1A, 0, 0x10, 0, 64, 0));
      case "tur" -> send(cdb(0x00, 0, 0, 0, 0, 0));
      case "inquiry" -> send(cdb(0x12, 0, 0, 0, 36, 0));
      case "write" -> send(cdb(0x0A, 0, 0, 0, 4, 0).sending(new byte[] {1, 2, 3, 4}));
      case "mark" -> send(cdb(0x10, 0, 0, 0, 1, 0));
      case "erase" -> send(cdb(0x19, step.number(), 0, 0, 0, 0));
      case "read" -> send(cdb(0x08, 0, 0, 0, 4, 0));
      case "rewind" -> send(cdb(0x01, 0, 0, 0, 0, 0));
      case "back" -> send(cdb(0x11, 0, 0xFF, 0xFF, 0xFF, 0));
      case "ahead" -> send(cdb(0x11, 0, 0, 0, 1, 0));
      case "end" -> send(cdb(0x11, 3, 0, 0, 0, 0));
      case "where" -> send(cdb(0x34, 0, 0, 0, 0, 0, 0, 0, 0, 0));
      case "load" -> send(cdb(0x1B, 0, 0, 0, 1, 0));
      case "unload" -> send(cdb(0x1B, 0, 0, 0, 0, 0));
      default -> throw new IllegalArgumentException("No such step: " + step);
    };
  }

  private byte[] list(int header, String letters) {
    int causes = letters.chars().map(letter -> 1 << "mpas".indexOf(letter)).sum();
    byte[] list = new byte[header + page.length];
    System.arraycopy(Cause.intoPage(page, causes), 0, list, header, page.length);
    return list;
  }

  private String select6(int flags, byte[] list) {
    return send(cdb(0x15, flags, 0, 0, list.length, 0).sending(list));
  }

  private String select10(int flags, byte[] list) {
    return send(cdb(0x55, flags, 0, 0, 0, 0, 0, 0, list.length, 0).sending(list));
  }

  private String event(TapeEvent event) {
    device.event(event);
    return "";
  }

  private String send(ScsiCommand command) {
    ScsiResponse response = device.execute(initiator, command.receiving(64));
    byte[] sense = response.sense();
    return response.status() == 0
        ? "good " + HexFormat.of().formatHex(response.data())
        : HexFormat.ofDelimiter("/").formatHex(new byte[] {sense[2], sense[12], sense[13]});
  }

  private static ScsiCommand cdb(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return ScsiCommand.of(bytes);
  }
}
