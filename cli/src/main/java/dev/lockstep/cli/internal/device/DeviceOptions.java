package dev.lockstep.cli.internal.device;

import dev.lockstep.cli.internal.output.ShellWords;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The options that name a device other than the reference: a program, or Linux device nodes. The
 * command that mixes them in may have required parameters of its own, which go before {@code --}.
 */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DeviceOptions {
  private static final double MAX_SECONDS = 86_400;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--device",
      paramLabel = "PATH",
      description = "A Linux device node, such as /dev/nvme0 or /dev/sg3. Repeat it for each port.")
  private List<Path> nodes = new ArrayList<>();

  @Option(
      names = "--event",
      paramLabel = "NAME=COMMAND",
      description =
          "With --device: a shell command that brings about an event, such as power-cycle.")
  private List<String> events = new ArrayList<>();

  @Option(
      names = "--volumes",
      paramLabel = "N",
      description = "With --event insert=...: the number of cartridges at hand (default: 1).")
  private @Nullable Integer volumes;

  @Option(
      names = "--namespace",
      paramLabel = "ID",
      description = "For namespace: the NSID to test. A device that is not disposable needs it.")
  private @Nullable String namespace;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "One time limit for every command and event (default: by command, from 30 s).")
  private @Nullable Double seconds;

  @Mixin private final RecordOption recording = new RecordOption();

  // picocli drops the "--", so this holds the parameters on both sides of it.
  @Parameters(
      index = "0..*",
      paramLabel = "[-- CMD ARGS]",
      hideParamSyntax = true,
      description = "A program that speaks the device protocol. It is started without a shell.")
  private List<String> parameters = new ArrayList<>();

  /** Returns whether a device is named, having checked that the options agree. */
  public boolean isOutside() {
    boolean hasProgram = !program().isEmpty();
    require(!hasProgram || nodes.isEmpty(), "give either --device or a command after --, not both");
    require(
        !recording.isGiven() || hasProgram || !nodes.isEmpty(),
        "--record needs --device or a command after --, such as lockstep serve");
    require(events.isEmpty() || !nodes.isEmpty(), "--event needs --device");
    require(
        nodes.stream().map(node -> node.toAbsolutePath().normalize()).distinct().count()
            == nodes.size(),
        "each --device must be another node");
    boolean canInsert = eventCommands().containsKey("insert");
    require(volumes == null || canInsert, "--volumes needs a tape --device and --event insert=...");
    require(volumes == null || volumes > 0, "--volumes must be at least 1");
    require(
        seconds == null || (seconds >= 0.001 && seconds <= MAX_SECONDS),
        "--timeout must be from 0.001 to 86400 seconds");
    require(
        namespace == null
            || (namespace.matches("[1-9]\\d{0,9}|0[xX]\\p{XDigit}{1,8}")
                && Long.decode(namespace) > 0
                && Long.decode(namespace) < 0xFFFF_FFFFL),
        "--namespace takes an NSID from 1 to 0xFFFFFFFE");
    return hasProgram || !nodes.isEmpty();
  }

  /** Returns the command's own parameters, which picocli cannot tell from the program's. */
  public List<String> ownParameters() {
    return parameters.subList(0, parameters.size() - program().size());
  }

  /** Returns the first of those, which names a family or a specification. */
  public Optional<String> firstParameter() {
    return ownParameters().stream().findFirst();
  }

  /** Returns the node of each port, if the device is named by nodes. */
  public List<String> nodes() {
    return nodes.stream().map(Path::toString).toList();
  }

  /** Returns the one limit for every request, if {@code --timeout} is given. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(seconds).map(given -> Duration.ofMillis(Math.round(given * 1000)));
  }

  /** Attaches the named device. */
  public Device<?> attach(DeviceFamily family) {
    require(isOutside(), "name a device, with --device or a command after --");
    try {
      return recording.around(
          () ->
              confined(
                  nodes.isEmpty()
                      ? family.start(program(), timeout())
                      : family.attach(nodes, eventCommands(), volumesAtHand(), timeout())));
    } catch (CannotAttachException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  /** Attaches the named device or, if there is none, makes the reference device of a profile. */
  public Device<?> attachOr(DeviceFamily family, @Nullable String profile, long seed, Scope scope) {
    if (isOutside()) {
      return attach(family);
    }
    try {
      return confined(
          family.reference(
              FamilyArguments.profile(family, profile, spec.commandLine()), seed, scope));
    } catch (CannotAttachException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  /** Returns the arguments that name the device again, quoted for a shell. They must come last. */
  public String arguments() {
    List<String> words = new ArrayList<>();
    nodes.forEach(node -> words.addAll(List.of("--device", node.toString())));
    events.forEach(event -> words.addAll(List.of("--event", event)));
    if (volumes != null) {
      words.addAll(List.of("--volumes", volumes.toString()));
    }
    if (namespace != null) {
      words.addAll(List.of("--namespace", namespace));
    }
    if (seconds != null) {
      words.add("--timeout");
      words.add(BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString());
    }
    if (!program().isEmpty()) {
      words.add("--");
      words.addAll(program());
    }
    return ShellWords.join(words);
  }

  private Device<?> confined(Device<?> device) {
    return namespace == null ? device : device.confinedTo(Long.decode(namespace).intValue());
  }

  private List<String> program() {
    List<String> all = spec.commandLine().getParseResult().originalArgs();
    int dashes = all.indexOf("--");
    List<String> program = dashes < 0 ? List.of() : all.subList(dashes + 1, all.size());
    int before = parameters.size() - program.size();
    int expected = spec.commandLine().getCommandSpec().positionalParameters().size() - 1;
    if (before > expected) {
      throw new ParameterException(
          spec.commandLine(),
          "unexpected argument '" + parameters.get(expected) + "'; a device's command follows --");
    }
    long required = spec.positionalParameters().stream().filter(p -> p.required()).count();
    require(before >= required, "an argument is missing before --");
    require(dashes < 0 || !program.isEmpty(), "a command must follow --");
    return program;
  }

  private Map<String, String> eventCommands() {
    Map<String, String> commands = new HashMap<>();
    for (String event : events) {
      String[] parts = event.split("=", 2);
      require(
          parts.length == 2 && !parts[1].isBlank(),
          "--event takes NAME=COMMAND, not '" + event + "'");
      require(commands.put(parts[0], parts[1]) == null, "--event " + parts[0] + " is given twice");
    }
    return commands;
  }

  private int volumesAtHand() {
    if (volumes != null) {
      return volumes;
    }
    return eventCommands().containsKey("insert") ? 1 : 0;
  }

  private void require(boolean condition, String complaint) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), complaint);
    }
  }
}
