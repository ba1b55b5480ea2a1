package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.tools.results.CannotAttachException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The opening exchange, as far as the device families share it. */
public final class Hello {

  /** The most ports or volumes that a device may have. */
  public static final int MAX_COUNT = 0xFFFF;

  /** How long a program has to start and answer, unless the user sets a limit. */
  static final Duration LIMIT = Duration.ofSeconds(30);

  private static final int VERSION = 1;

  private Hello() {}

  static Outgoing request() {
    return Outgoing.request("hello", 0).number("version", VERSION);
  }

  public static Outgoing answer(Incoming request, String family, int ports, List<String> events) {
    if (request.has("version") && request.dword("version") != VERSION) {
      throw new BadMessage("this device speaks version 1, not " + request.show("version"));
    }
    return new Outgoing()
        .number("version", VERSION)
        .text("device", family)
        .number("ports", ports)
        .texts("events", events);
  }

  /** Checks that an answer comes from a device of this version and family. */
  static void require(Incoming answer, String family) {
    if (answer.has("version") && answer.dword("version") != VERSION) {
      throw new CannotAttachException(
          "the device speaks version " + answer.show("version") + " of the protocol, not 1");
    }
    if (!answer.has("version") || !answer.has("device")) {
      throw new BadMessage("the answer to hello must have \"version\" and \"device\"");
    }
    if (!answer.text("device").equals(family)) {
      throw new CannotAttachException(
          "the device says that it is " + answer.show("device") + ", not \"" + family + '"');
    }
  }

  /** Returns all that an answer declares, in a form that can be compared. */
  static List<Object> offer(Incoming answer) {
    return List.of(
        Stream.of("version", "device", "ports", "registers", "hold", "io", "volumes")
            .map(answer::show)
            .toList(),
        Set.copyOf(answer.texts("events")));
  }

  public static int ports(Incoming answer) {
    return Math.max(1, answer.number("ports", MAX_COUNT));
  }
}
