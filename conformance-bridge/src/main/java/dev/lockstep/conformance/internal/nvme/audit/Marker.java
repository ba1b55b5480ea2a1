package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A user's word for something that a kernel trace hides.
 *
 * @param controllers the numbers of the controllers that it names; none means all
 * @param bp the partition that a register read was of
 */
public record Marker(Kind kind, List<Integer> controllers, int bp) {
  /** The forms that {@link #parse} takes. */
  public static final String FORMS =
      "reset [nvmeN], subsystem-reset [nvmeN], power-cycle [nvmeN], read bp0|bp1 [nvmeN],"
          + " or shared nvmeN nvmeM ...";

  private static final Pattern CONTROLLER = Pattern.compile("(?:/dev/)?nvme(\\d{1,6})");
  private static final int MAX_LENGTH = 4096;

  /** What happened, or what is so. */
  public enum Kind {
    RESET,
    SUBSYSTEM_RESET,
    POWER_CYCLE,
    READ,
    SHARED
  }

  /** Reads a marker in either letter case. Its words may come in any order. */
  public static Optional<Marker> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    List<Integer> controllers = new ArrayList<>();
    StringBuilder words = new StringBuilder();
    for (String word : text.toLowerCase(Locale.ROOT).split("[\\h,:_-]+", -1)) {
      Matcher controller = CONTROLLER.matcher(word);
      if (controller.matches()) {
        controllers.add(Integer.valueOf(controller.group(1)));
      } else {
        words.append(word);
      }
    }
    List<Integer> named = controllers.stream().distinct().toList();
    return switch (words.toString()) {
      case "reset", "controllerreset" -> Optional.of(new Marker(Kind.RESET, named, 0));
      case "subsystemreset" -> Optional.of(new Marker(Kind.SUBSYSTEM_RESET, named, 0));
      case "powercycle" -> Optional.of(new Marker(Kind.POWER_CYCLE, named, 0));
      case "readbp0" -> Optional.of(new Marker(Kind.READ, named, 0));
      case "readbp1" -> Optional.of(new Marker(Kind.READ, named, 1));
      case "shared" -> Optional.of(new Marker(Kind.SHARED, named, 0)).filter(m -> named.size() > 1);
      default -> Optional.empty();
    };
  }

  /** Returns the event that it stands for, if it is one. */
  public Optional<NvmeEvent> event() {
    return switch (kind) {
      case RESET -> Optional.of(NvmeEvent.CONTROLLER_RESET);
      case SUBSYSTEM_RESET -> Optional.of(NvmeEvent.SUBSYSTEM_RESET);
      case POWER_CYCLE -> Optional.of(NvmeEvent.POWER_CYCLE);
      case READ, SHARED -> Optional.empty();
    };
  }
}
