package dev.lockstep.conformance.internal.tape.transport;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.linux.Tools;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.tape.wire.TapeLimits;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A tape drive reached through {@code sg_raw}, a run for each command. */
public final class SgRawDrive implements TapeDevice, Regainable {
  private static final Pattern STATUS = Pattern.compile("(?m)^SCSI Status: (.*?) *$");
  private static final Pattern SENSE =
      Pattern.compile("Raw sense data.*\\n((?: +\\p{XDigit}{2}(?: +\\p{XDigit}{2})* *\\n)+)");

  /** After one of these, sg_raw still prints a status, though the drive sent none. */
  private static final Pattern NO_DELIVERY = Pattern.compile("(?m)^>>> (transport|os) error");

  private static final Pattern WRITING = Pattern.compile("(?m)^Writing (\\d{1,9}) bytes of data");
  private static final int OLD_MAX_TRANSFER = 64 << 10;

  /** The versions differ in their capitals. */
  private static final Map<String, Integer> STATUSES =
      Map.of(
          "good", 0x00,
          "check condition", 0x02,
          "condition met", 0x04,
          "busy", 0x08,
          "reservation conflict", 0x18,
          "task set full", 0x28,
          "aca active", 0x30,
          "task aborted", 0x40);

  private final LinuxSetup setup;
  private final Tools tools;

  /** Whether it is 1.46 or later, which also moves 1 MiB at a time. */
  private final boolean hasCmdset;

  private SgRawDrive(LinuxSetup setup, Tools tools, String help) {
    this.setup = setup;
    this.tools = tools;
    hasCmdset = help.contains("--cmdset");
  }

  /** Attaches a tape drive by its SCSI generic nodes. */
  public static Attached<TapeDevice> attach(LinuxSetup setup) {
    setup.require(EventNames.of(EnumSet.allOf(TapeEvent.class)));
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
    return new Attached<>(new SgRawDrive(setup, tools, help), tools::close);
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    // Only with --verbose does it print the bytes of the sense data.
    List<String> line = new ArrayList<>(List.of("sg_raw", "--verbose"));
    if (hasCmdset) {
      line.add("--cmdset=1"); // Otherwise it takes a CDB of an unusual length for an NVMe command.
    }
    Duration limit = setup.limit().limit(TapeLimits.of(command));
    line.add("--timeout=" + limit.plusMillis(999).toSeconds());
    if (command.data().length > 0) {
      line.addAll(List.of("--send=" + command.data().length, "--infile=" + tools.dataFile()));
    }
    if (command.length() > 0) {
      line.addAll(List.of("--request=" + command.length(), "--binary"));
    }
    line.add(setup.nodes().get(initiator).toString());
    for (byte each : command.cdb()) {
      line.add(HexFormat.of().toHexDigits(each));
    }
    int size = Math.max(command.data().length, command.length());
    if (!hasCmdset && size > OLD_MAX_TRANSFER) {
      throw tools.decline(
          "a transfer of "
              + size
              + " bytes needs sg_raw of sg3-utils 1.46 or later; the device is not at fault",
          line,
          limit);
    }
    return tools.run(line, command.data(), command.length(), limit, SgRawDrive::response);
  }

  @Override
  public int initiators() {
    return setup.nodes().size();
  }

  @Override
  public int volumes() {
    return setup.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return EventNames.known(TapeEvent.class, setup.events().keySet());
  }

  @Override
  public void event(TapeEvent event) {
    if (event == TapeEvent.INSERT) {
      throw new IllegalArgumentException("INSERT needs a volume: call insert(volume, tab)");
    }
    tools.event(event, 0, TapeLimits.of(event), Map.of());
  }

  @Override
  public void insert(int volume, boolean tab) {
    tools.event(
        TapeEvent.INSERT,
        0,
        TapeLimits.of(TapeEvent.INSERT),
        Map.of("LOCKSTEP_VOLUME", Integer.toString(volume), "LOCKSTEP_TAB", tab ? "1" : "0"));
  }

  @Override
  public void regain() {
    tools.regain();
  }

  private static Optional<ScsiResponse> response(Tools.Outcome outcome) {
    Matcher line = STATUS.matcher(outcome.log);
    Integer status = line.find() ? STATUSES.get(line.group(1).toLowerCase(Locale.ROOT)) : null;
    if (status == null
        || NO_DELIVERY.matcher(outcome.log).find()
        || (status == 0 && outcome.exitStatus != 0)) {
      return Optional.empty();
    }
    Matcher dump = SENSE.matcher(outcome.log);
    String sense = dump.find() ? dump.group(1).replaceAll("\\s", "") : "";
    if (sense.isEmpty() && outcome.log.contains("Sense Information:")) {
      return Optional.empty();
    }
    Matcher writing = WRITING.matcher(outcome.log);
    if (outcome.output.length != (writing.find() ? Integer.parseInt(writing.group(1)) : 0)) {
      return Optional.empty(); // Some of the data is missing, or something else is among it.
    }
    return Optional.of(ScsiResponse.of(status, HexFormat.of().parseHex(sense), outcome.output));
  }

  private static Path resolve(Path node) {
    try {
      return node.toRealPath();
    } catch (IOException e) {
      throw new CannotAttachException("cannot follow " + node + ": " + e);
    }
  }
}
