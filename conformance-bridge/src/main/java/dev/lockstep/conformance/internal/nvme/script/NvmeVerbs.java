package dev.lockstep.conformance.internal.nvme.script;

import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.nvme.adapter.AdminCommandSet;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.DataFiles;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.internal.subsystem.script.Passthru;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The words for an NVM subsystem: those of nvme-cli, the events, and a few that are shorter. */
public final class NvmeVerbs {
  private static final int FEATURE = AdminCommands.PROTECTION;
  private static final long DWORD = Arguments.DWORD;

  private NvmeVerbs() {}

  public static List<Verb<NvmeHost>> all() {
    return Stream.of(
            shorthand(), features(), update(), List.of(RpmbVerb.verb(), passthru()), events())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Verb<NvmeHost>> shorthand() {
    return List.of(
        admin("unlock bp0|bp1|both", "Set Features: Unlocked", a -> locks(partitions(a), 1)),
        admin(
            "lock bp0|bp1|both [until-power-cycle]",
            "Set Features: Locked, or Locked Until Power Cycle",
            a -> {
              int fields = partitions(a);
              String rest = String.join("-", a.rest());
              if (!rest.isEmpty() && !rest.equalsIgnoreCase("lupc")) {
                Arguments.choice(rest, List.of("until-power-cycle"));
              }
              return locks(fields, rest.isEmpty() ? 2 : 3);
            }),
        new Verb<>(
            "commit bp0|bp1 [--hold]",
            "Firmware Commit, action 6: replaces a partition",
            a -> commit(AdminCommands.commit(6, partition(a), 0), a.has("hold"))),
        admin(
            "activate bp0|bp1",
            "Firmware Commit, action 7: makes a partition active",
            a -> AdminCommands.commit(7, partition(a), 0)),
        new Verb<>(
            "read bp0|bp1",
            "Reads a whole partition, through the registers if there are any",
            a -> {
              int bp = partition(a);
              return Action.of(Hazard.NONE, (host, port) -> host.read(port, bp));
            }));
  }

  private static List<Verb<NvmeHost>> features() {
    String common = " [-f|--feature-id=0x85] [-n|--namespace-id=N]";
    return List.of(
        admin(
            "set-feature -v|--value=N [-s|--save]" + common + " [-c|--cdw12=N]",
            "Set Features",
            a -> {
              a.require("value");
              return AdminCommands.setFeatures(
                      feature(a), a.has("save"), a.number("value", DWORD, 0))
                  .withNsid(a.number("namespace-id", DWORD, 0))
                  .withCdw(12, a.number("cdw12", DWORD, 0));
            }),
        admin(
            "get-feature [-s|--sel=N]" + common + " [-c|--cdw11=N] [-H|--human-readable]",
            "Get Features",
            a ->
                AdminCommands.getFeatures(feature(a), a.number("sel", 7, 0))
                    .withNsid(a.number("namespace-id", DWORD, 0))
                    .withCdw(11, a.number("cdw11", DWORD, 0))),
        admin(
            "id-ctrl [-H|--human-readable] [-b|--raw-binary]",
            "Identify Controller",
            a -> AdminCommands.IDENTIFY_CONTROLLER),
        new Verb<>(
            "show-regs|bpinfo [-H|--human-readable]",
            "Reads the register BPINFO",
            a -> Action.of(Hazard.NONE, NvmeHost::info).needing(NvmeHost.REGISTERS)));
  }

  private static List<Verb<NvmeHost>> update() {
    return List.of(
        new Verb<>(
            "fw-download [-f|--fw=FILE] [--image=A] [--size=BYTES] [-x|--xfer=BYTES]"
                + " [-o|--offset=DWORDS] [-p|--progress]",
            "Firmware Image Download of a file, or of a made-up image, by default to the end of a partition",
            NvmeVerbs::download),
        new Verb<>(
            "fw-commit|fw-activate [-a|--action=N] [-b|--bpid=N] [-s|--slot=N] [--hold]",
            "Firmware Commit. With --hold, action 6 pauses in mid-write",
            a ->
                commit(
                    AdminCommands.commit(
                        a.number("action", 7, 0), a.number("bpid", 1, 0), a.number("slot", 7, 0)),
                    a.has("hold"))),
        new Verb<>(
            "boot-part-log [-s|--lsp=N] [-f|--output-file=FILE]",
            "Get Log Page 15h: reads partition N. No file is written",
            a -> {
              int bp = a.number("lsp", 1, 0);
              return Action.of(Hazard.NONE, (host, port) -> host.readByLog(port, bp));
            }),
        admin(
            "get-log -i|--log-id=N -l|--log-len=BYTES [-s|--lsp=N] [-o|-L|--lpo=BYTES]"
                + " [-n|--namespace-id=N] [-S|--lsi=N] [-r|--rae] [-b|--raw-binary]",
            "Get Log Page",
            NvmeVerbs::getLog),
        release("finish", "Lets the held commit run to its end", true),
        release("internal-error", "Makes the held commit fail", false));
  }

  private static Verb<NvmeHost> passthru() {
    return new Verb<>(
        "admin-passthru" + Passthru.OPTIONS,
        "Any admin command, from its dwords",
        arguments -> {
          Passthru command = Passthru.of(arguments);
          return Action.of(
              AdminCommandSet.INSTANCE.hazards(command.sample()),
              (host, port) -> host.admin(port, command.whole()));
        });
  }

  private static List<Verb<NvmeHost>> events() {
    return List.of(
        event("reset|controller-reset", NvmeEvent.CONTROLLER_RESET, "Resets one controller"),
        event("subsystem-reset", NvmeEvent.SUBSYSTEM_RESET, "Resets every controller"),
        event("power-cycle", NvmeEvent.POWER_CYCLE, "A power cycle"),
        event("disable", NvmeEvent.DISABLE, "Clears CC.EN"),
        event("enable", NvmeEvent.ENABLE, "Sets CC.EN"),
        event(
            "factory-reset",
            NvmeEvent.FACTORY_RESET,
            "Starts again, with empty partitions and no key"));
  }

  private static Verb<NvmeHost> event(String form, NvmeEvent event, String meaning) {
    Set<Hazard> hazards = event == NvmeEvent.ENABLE ? Hazard.NONE : Set.of(Hazard.RELOCK);
    Action<NvmeHost> action = Action.event(event, hazards, (host, port) -> host.event(port, event));
    return new Verb<>(
        form,
        meaning,
        a -> event == NvmeEvent.DISABLE ? action.needing(Host.ability(NvmeEvent.ENABLE)) : action);
  }

  private static Verb<NvmeHost> release(String form, String meaning, boolean finish) {
    Action<NvmeHost> action = Action.of(Hazard.NONE, (host, port) -> host.release(finish));
    return new Verb<>(form, meaning, a -> action.needing(NvmeHost.HOLD));
  }

  private static Verb<NvmeHost> admin(
      String form, String meaning, Function<Arguments, AdminCommand> parse) {
    return new Verb<>(form, meaning, arguments -> sending(parse.apply(arguments)));
  }

  private static Action<NvmeHost> sending(AdminCommand command) {
    return Action.of(
        AdminCommandSet.INSTANCE.hazards(command), (host, port) -> host.admin(port, command));
  }

  private static Action<NvmeHost> commit(AdminCommand command, boolean hold) {
    if (!hold) {
      return sending(command);
    } else if (((Decoded.Commit) Decoded.of(command)).action() != Decoded.Commit.REPLACE) {
      throw new BadLine("only action 6 can be held");
    }
    return Action.<NvmeHost>of(
            AdminCommandSet.INSTANCE.hazards(command), (host, port) -> host.hold(port, command))
        .needing(NvmeHost.HOLD);
  }

  private static Action<NvmeHost> download(Arguments arguments) {
    arguments.atMostOneOf("fw", "image");
    arguments.atMostOneOf("fw", "size");
    Optional<byte[]> file = arguments.file("fw");
    String image = Image.name(arguments.text("image").orElse("A"));
    int size =
        file.map(bytes -> bytes.length).orElse(arguments.number("size", DataFiles.MOST_BYTES, 4));
    int piece = arguments.number("xfer", DataFiles.MOST_BYTES, 0);
    int offset = arguments.number("offset", DWORD, 0);
    if (size == 0 || size % 4 != 0 || piece % 4 != 0) {
      throw new BadLine("an image and its pieces are whole dwords, and an image is not empty");
    }
    // A made-up image keeps its place, so that pieces sent by several statements make it up.
    long start = file.isPresent() ? 0 : Integer.toUnsignedLong(offset) * 4;
    if (start + size > DataFiles.MOST_BYTES) {
      throw new BadLine("a made-up image ends at the limit of 64 MiB");
    }
    boolean fills = !arguments.has("size");
    return Action.of(
        Set.of(Hazard.OVERWRITE),
        (host, port) -> {
          int end = file.isEmpty() && fills ? host.size() : (int) start + size;
          if (end <= start) {
            throw new BadLine("the offset is past the partition's end, so --size is needed");
          }
          byte[] data =
              file.orElseGet(() -> Arrays.copyOfRange(Image.bytes(image, end), (int) start, end));
          return host.download(port, data, offset, piece);
        });
  }

  private static AdminCommand getLog(Arguments arguments) {
    arguments.require("log-id");
    arguments.require("log-len");
    int length = arguments.number("log-len", DataFiles.MOST_BYTES, 0);
    if (length == 0 || length % 4 != 0) {
      throw new BadLine("--log-len is a number of whole dwords, in bytes");
    }
    AdminCommand read =
        AdminCommands.getLog(
                arguments.number("log-id", 0xFF, 0),
                arguments.number("lsp", 0x7F, 0),
                arguments.number("lpo", DWORD, 0),
                length)
            .withNsid(arguments.number("namespace-id", DWORD, 0));
    read = read.withCdw(11, read.cdw(11) | arguments.number("lsi", 0xFFFF, 0) << 16);
    return arguments.has("rae") ? NvmeVariant.RETAIN_EVENT.applyTo(read) : read;
  }

  private static int feature(Arguments arguments) {
    return arguments.number("feature-id", 0xFF, FEATURE);
  }

  private static AdminCommand locks(int fields, int value) {
    return AdminCommands.setFeatures(FEATURE, false, fields * value);
  }

  /** Returns CDW11 with a 1 in the field of each partition that is named. */
  private static int partitions(Arguments arguments) {
    return switch (named(arguments, List.of("bp0", "bp1", "both"))) {
      case "bp0" -> LockFields.of(1, 0);
      case "bp1" -> LockFields.of(0, 1);
      default -> LockFields.of(1, 1);
    };
  }

  private static int partition(Arguments arguments) {
    return named(arguments, List.of("bp0", "bp1")).equals("bp0") ? 0 : 1;
  }

  private static String named(Arguments arguments, List<String> choices) {
    String word = arguments.word("the partition");
    return Arguments.choice(word.matches("[01]") ? "bp" + word : word, choices);
  }
}
