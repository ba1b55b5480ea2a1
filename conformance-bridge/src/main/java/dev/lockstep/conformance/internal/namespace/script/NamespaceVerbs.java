package dev.lockstep.conformance.internal.namespace.script;

import static dev.lockstep.conformance.internal.namespace.adapter.NamespaceCommandSet.ADMIN;
import static dev.lockstep.conformance.internal.namespace.adapter.NamespaceCommandSet.IO;

import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceCommandSet;
import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.internal.subsystem.script.NvmeCliLanguage;
import dev.lockstep.conformance.internal.subsystem.script.Passthru;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The words for namespaces: those of nvme-cli, the events, and two that are shorter. */
final class NamespaceVerbs {
  private static final String NSID = " [-n|--namespace-id=N]";
  private static final String RANGE = NSID + " [-s|--start-block=N] [-c|--block-count=N]";

  /** Only sizes the buffer of nvme-cli, so it has no effect. */
  private static final String SIZE = " [-z|--data-size=BYTES]";

  private static final String FEATURE = NSID + " [-f|--feature-id=0x84]";
  private static final long DWORD = Arguments.DWORD;

  /** The most blocks in one command, less one as nvme-cli counts them. */
  private static final int MOST_BLOCKS = 255;

  private NamespaceVerbs() {}

  static List<Verb<NamespaceHost>> all() {
    return Stream.of(
            features(),
            io(),
            erasing(),
            events(),
            List.of(rpmb(), passthru("admin", ADMIN), passthru("io", IO)))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Verb<NamespaceHost>> features() {
    return List.of(
        verb(
            "protect [until-power-cycle|permanent]" + NSID,
            "Set Features: Write Protect, or one of the lasting states",
            ADMIN,
            a ->
                Commands.set(
                    0,
                    a.word()
                        .map(
                            word ->
                                NamespaceLanguage.STATES.indexOf(
                                    Arguments.choice(word, NamespaceLanguage.STATES.subList(2, 4))))
                        .orElse(Commands.PROTECTED),
                    false)),
        verb(
            "unprotect" + NSID,
            "Set Features: No Write Protect",
            ADMIN,
            a -> Commands.set(0, Commands.WRITABLE, false)),
        verb(
            "set-feature -v|--value=N [-s|--save]" + FEATURE,
            "Set Features",
            ADMIN,
            a -> {
              a.require("value");
              return AdminCommands.setFeatures(
                  a.number("feature-id", 0xFF, Commands.PROTECTION),
                  a.has("save"),
                  a.number("value", DWORD, 0));
            }),
        verb(
            "get-feature [-s|--sel=N] [-H|--human-readable]" + FEATURE,
            "Get Features",
            ADMIN,
            a ->
                AdminCommands.getFeatures(
                    a.number("feature-id", 0xFF, Commands.PROTECTION), a.number("sel", 7, 0))),
        verb(
            "id-ns [-H|--human-readable]" + NSID,
            "Identify Namespace",
            ADMIN,
            a -> Commands.identify(Commands.CNS_NAMESPACE, 0)),
        new Verb<>(
            "id-ctrl [-H|--human-readable]",
            "Identify Controller",
            a -> exactly(ADMIN, AdminCommands.IDENTIFY_CONTROLLER)),
        new Verb<>(
            "smart-log",
            "Get Log Page 02h, which has the Critical Warning",
            a -> exactly(ADMIN, Commands.health())));
  }

  private static List<Verb<NamespaceHost>> io() {
    return List.of(
        moving(
            "write [NAME]" + RANGE + SIZE + " [-f|--force-unit-access]",
            "Write, of made-up data that a letter names",
            Commands.WRITE),
        moving("read" + RANGE + SIZE, "Read", Commands.READ),
        moving("compare [NAME]" + RANGE + SIZE, "Compare, with such data", Commands.COMPARE),
        verb(
            "write-zeroes" + RANGE,
            "Write Zeroes",
            IO,
            a -> Commands.io(Commands.WRITE_ZEROES, 0, blocks(a))),
        verb("verify" + RANGE, "Verify", IO, a -> Commands.io(Commands.VERIFY, 0, blocks(a))),
        verb(
            "dsm [-d|--ad] [-s|--slbs=N] [-b|--blocks=N]" + NSID,
            "Dataset Management of one range, which --ad deallocates",
            IO,
            a ->
                Commands.dataset(
                    0,
                    a.has("ad") ? Commands.DEALLOCATE : Commands.FOR_READING,
                    List.of(
                        new Blocks(block(a, "slbs"), a.number("blocks", Integer.MAX_VALUE, 1))))),
        verb("flush" + NSID, "Flush", IO, a -> Commands.flush(0)));
  }

  private static List<Verb<NamespaceHost>> erasing() {
    return List.of(
        verb(
            "format [-s|--ses=N] [-l|--lbaf=N] [--force]" + NSID,
            "Format NVM",
            ADMIN,
            a -> Commands.format(0, a.number("ses", 7, 0), a.number("lbaf", 15, 0))),
        new Verb<>(
            "sanitize [-a|--sanact=N]",
            "Sanitize, by default with Block Erase",
            a -> exactly(ADMIN, Commands.sanitize(a.number("sanact", 7, Commands.BLOCK_ERASE)))),
        verb("delete-ns" + NSID, "Namespace Management: delete", ADMIN, a -> Commands.delete(0)));
  }

  private static List<Verb<NamespaceHost>> events() {
    return List.of(
        event("reset|controller-reset", NvmeEvent.CONTROLLER_RESET, "Resets one controller"),
        event("subsystem-reset", NvmeEvent.SUBSYSTEM_RESET, "Resets every controller"),
        event("power-cycle", NvmeEvent.POWER_CYCLE, "A power cycle"),
        event(
            "factory-reset",
            NvmeEvent.FACTORY_RESET,
            "Starts again, with nothing protected and no key"));
  }

  private static Verb<NamespaceHost> rpmb() {
    return new Verb<>(
        "rpmb [-c|--cmd=] program-key|read-config|write-config [-k|--key=TEXT] [-g|--keyfile=FILE] [--permit=until-power-cycle,permanent]",
        "Programs the key, or reads or writes the two control bits",
        a -> {
          String operation =
              Arguments.choice(
                  a.text("cmd").orElseGet(() -> a.word("the operation")),
                  List.of("program-key", "read-config", "write-config"));
          if (operation.equals("write-config")) {
            return writeConfig(NvmeCliLanguage.key(a), controls(a));
          } else if (a.has("permit")) {
            throw new BadLine("--permit belongs to write-config");
          } else if (operation.equals("read-config")) {
            return Action.of(Hazard.NONE, (host, port) -> host.readConfig(port).outcome());
          }
          Frame frame = Frame.programKey(NvmeCliLanguage.key(a));
          return Action.of(
              Set.of(Hazard.IRREVERSIBLE), (host, port) -> host.rpmb(port, frame).outcome());
        });
  }

  private static Action<NamespaceHost> writeConfig(byte[] key, int controls) {
    return Action.of(
        Set.of(Hazard.IRREVERSIBLE),
        (host, port) -> {
          NamespaceHost.Reply now = host.readConfig(port);
          if (now.frame().isEmpty() || host.hasMismatch()) {
            return now.outcome();
          }
          host.passOver();
          Frame frame = Frame.writeBlock(now.frame().get().counter(), now.frame().get().block());
          return host.rpmb(port, frame.withControls(controls).signedBy(Frame.hmac(key))).outcome();
        });
  }

  private static int controls(Arguments arguments) {
    List<String> names = List.of("none", "until-power-cycle", "permanent", "both");
    return Arrays.stream(arguments.text("permit").orElse("none").split(",", -1))
        .mapToInt(name -> names.indexOf(Arguments.choice(name, names)))
        .reduce(0, (one, other) -> one | other);
  }

  private static Verb<NamespaceHost> passthru(String queue, NamespaceCommandSet set) {
    return new Verb<>(
        queue + "-passthru" + Passthru.OPTIONS,
        "Any " + (set == IO ? "I/O" : "admin") + " command, from its dwords",
        a -> {
          Passthru command = Passthru.of(a);
          return action(
              set,
              command.sample(),
              host ->
                  set == IO
                      ? command.whole().withNsid(host.nsid(command.sample().nsid()))
                      : command.whole());
        });
  }

  /** Returns a word whose command moves data, for which the size of a block must be known. */
  private static Verb<NamespaceHost> moving(String form, String meaning, int opcode) {
    return new Verb<>(
        form,
        meaning,
        a -> {
          Blocks blocks = blocks(a);
          AdminCommand bare = Commands.io(opcode, a.number("namespace-id", DWORD, 0), blocks);
          AdminCommand flagged =
              a.has("force-unit-access") ? NamespaceVariant.FUA.applyTo(bare) : bare;
          String image = opcode == Commands.READ ? "" : Image.name(a.word().orElse("A"));
          return action(
              IO,
              bare,
              host -> {
                AdminCommand command = flagged.withNsid(host.nsid(bare.nsid()));
                int size = (int) blocks.count() * host.geometry(command.nsid()).blockSize();
                return image.isEmpty()
                    ? command.receiving(size)
                    : command.sending(Image.bytes(image, size));
              });
        });
  }

  /** Returns a word for a command that takes the NSID of the option, or else the usual one. */
  private static Verb<NamespaceHost> verb(
      String form,
      String meaning,
      NamespaceCommandSet set,
      Function<Arguments, AdminCommand> parse) {
    return new Verb<>(
        form,
        meaning,
        a -> {
          AdminCommand command = parse.apply(a).withNsid(a.number("namespace-id", DWORD, 0));
          return action(set, command, host -> command.withNsid(host.nsid(command.nsid())));
        });
  }

  private static Action<NamespaceHost> exactly(NamespaceCommandSet set, AdminCommand command) {
    return action(set, command, host -> command);
  }

  private static Action<NamespaceHost> action(
      NamespaceCommandSet set, AdminCommand sample, Function<NamespaceHost, AdminCommand> command) {
    Action<NamespaceHost> action =
        Action.of(
            set.hazards(sample), (host, port) -> host.command(set, port, command.apply(host)));
    boolean changes = set.op(sample) == Op.SET || !action.hazards().isEmpty();
    return changes && !action.hazards().contains(Hazard.SWEEPING)
        ? action.needing(NamespaceHost.changing(sample.nsid()))
        : action;
  }

  private static Verb<NamespaceHost> event(String form, NvmeEvent event, String meaning) {
    return new Verb<>(
        form,
        meaning,
        a -> Action.event(event, Set.of(Hazard.RELOCK), (host, port) -> host.event(port, event)));
  }

  private static Blocks blocks(Arguments arguments) {
    return new Blocks(
        block(arguments, "start-block"), arguments.number("block-count", MOST_BLOCKS, 0) + 1);
  }

  private static long block(Arguments arguments, String option) {
    return arguments
        .text(option)
        .map(text -> Arguments.number(text, Long.MAX_VALUE / 2))
        .orElse(0L);
  }
}
