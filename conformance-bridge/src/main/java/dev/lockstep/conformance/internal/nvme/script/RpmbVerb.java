package dev.lockstep.conformance.internal.nvme.script;

import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.internal.subsystem.script.NvmeCliLanguage;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.tools.results.BadLine;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The word {@code rpmb}: the key and the configuration block of target 0. */
public final class RpmbVerb {
  private static final int BLOCK_SIZE = 512;

  private RpmbVerb() {}

  static Verb<NvmeHost> verb() {
    return new Verb<>(
        "rpmb [-c|--cmd=] program-key|read-config|write-config [-k|--key=TEXT] [-g|--keyfile=FILE]"
            + " [--enable] [--lock=bp0,bp1] [-f|--msgfile=FILE] [--counter=N] [-t|--target=0]",
        "Programs the key, or reads or writes the configuration block",
        RpmbVerb::parse);
  }

  private static Action<NvmeHost> parse(Arguments arguments) {
    arguments.number("target", 0, 0);
    String operation =
        Arguments.choice(
            arguments.text("cmd").orElseGet(() -> arguments.word("the operation")),
            List.of("program-key", "read-config", "write-config"));
    if (operation.equals("write-config")) {
      return write(arguments);
    } else if (Stream.of("enable", "lock", "msgfile", "counter").anyMatch(arguments::has)) {
      throw new BadLine("--enable, --lock, --msgfile and --counter belong to write-config");
    } else if (operation.equals("read-config")) {
      return Action.of(Hazard.NONE, (host, port) -> host.readConfig(port).outcome());
    }
    Frame frame = Frame.programKey(NvmeCliLanguage.key(arguments));
    return Action.of(Set.of(Hazard.IRREVERSIBLE), (host, port) -> host.rpmb(port, frame).outcome());
  }

  private static Action<NvmeHost> write(Arguments arguments) {
    byte[] key = NvmeCliLanguage.key(arguments);
    byte[] block = block(arguments);
    boolean counted = arguments.has("counter");
    boolean whole = arguments.has("msgfile");
    int given = arguments.number("counter", Arguments.DWORD, 0);
    return Action.of(
        Set.of(Hazard.IRREVERSIBLE),
        (host, port) -> {
          Frame frame = Frame.writeBlock(given, block);
          if (!counted) {
            NvmeHost.RpmbReply present = host.readConfig(port);
            if (!present.outcome().status().equals("0/00") || host.hasMismatch()) {
              return present.outcome();
            }
            host.passOver();
            frame = Frame.writeBlock(present.frame().map(Frame::counter).orElse(0), block);
            if (!whole && present.frame().filter(reply -> reply.result() == 0).isPresent()) {
              frame.keeping(present.frame().get().block());
            }
          }
          return host.rpmb(port, frame.signedBy(Frame.hmac(key))).outcome();
        });
  }

  private static byte[] block(Arguments arguments) {
    arguments.atMostOneOf("msgfile", "enable");
    arguments.atMostOneOf("msgfile", "lock");
    byte[] block = arguments.file("msgfile").orElseGet(() -> new byte[BLOCK_SIZE]);
    if (block.length != BLOCK_SIZE) {
      throw new BadLine("a configuration block has 512 bytes, not " + block.length);
    } else if (!arguments.has("msgfile")) {
      List<String> names = List.of("none", "bp0", "bp1", "both");
      int locks = 0;
      for (String name : arguments.text("lock").orElse("none").split(",", -1)) {
        locks |= names.indexOf(Arguments.choice(name, names));
      }
      return Frame.writeBlock(0, arguments.has("enable"), locks).block();
    }
    return block;
  }
}
