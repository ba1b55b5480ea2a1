package dev.lockstep.conformance.internal.namespace.adapter;

import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.BOTH_HINTS;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.COPIED;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.CRYPTO_ERASE;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.CRYPTO_FORMAT;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.DEAC;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.EACH_BLOCK;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.FIRST_BLOCK;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.FLUSH_ALL;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.FUA;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.INDEPENDENT;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.LAST_BLOCK;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.LIMITED_RETRY;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.MANY_BLOCKS;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.NO_HINTS;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.ONE_BLOCK;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.OVERWRITE;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.RANGES;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.RESERVED_BITS;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.UNCORRECTABLE;
import static dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant.ZEROS;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns the requests that are single commands into bytes, in any of their forms. */
record Sender(Link link, Layout layout) {
  /** Returns the variants that a request has on this device, whether or not they are safe. */
  List<NamespaceVariant> variants(Op op, Value request) {
    IdentifyData id = layout.id();
    List<NamespaceVariant> all =
        new ArrayList<>(
            switch (op) {
              case SET -> List.of(RESERVED_BITS);
              case IDENTIFY -> List.of(INDEPENDENT);
              case WRITE -> List.of(FUA, LIMITED_RETRY, EACH_BLOCK, ZEROS, UNCORRECTABLE, COPIED);
              case WRITE_ZEROES -> List.of(FUA, LIMITED_RETRY, DEAC, EACH_BLOCK);
              case DEALLOCATE -> List.of(RANGES, BOTH_HINTS);
              case HINT -> List.of(RANGES, BOTH_HINTS, NO_HINTS);
              case READ -> List.of(FUA, EACH_BLOCK);
              case COMPARE, VERIFY -> List.of(FUA);
              case FLUSH -> List.of(FLUSH_ALL);
              case FORMAT -> request.field("ses").asInt() == 0 ? List.of() : List.of(CRYPTO_FORMAT);
              case SANITIZE -> List.of(CRYPTO_ERASE, OVERWRITE);
              default -> List.<NamespaceVariant>of();
            });
    if (op.writes()) {
      all.addAll(List.of(ONE_BLOCK, FIRST_BLOCK, LAST_BLOCK, MANY_BLOCKS));
    }
    all.removeIf(
        variant ->
            !switch (variant) {
              case UNCORRECTABLE -> id.has(Field.WRITE_UNCORRECTABLE);
              case COPIED -> id.has(Field.COPY) && id.has(Field.FIRST_COPY_FORMAT);
              // Linux passes on no I/O command with this NSID.
              case FLUSH_ALL ->
                  !link.device().hasRealFirmware()
                      && id.has(Field.FLUSH_ALL)
                      && id.has(Field.SAYS_FLUSH_ALL);
              case CRYPTO_FORMAT -> id.has(Field.CRYPTO_FORMAT);
              case CRYPTO_ERASE -> id.has(Field.CRYPTO_ERASE);
              case OVERWRITE -> id.has(Field.SANITIZE_OVERWRITE);
              default -> true;
            });
    return all;
  }

  Supplier<Value> of(Op op, Value request, Form form) {
    int port = Parts.number(request, "port");
    Space space = layout.space(request);
    List<AdminCommand> commands = new ArrayList<>();
    for (Blocks blocks :
        form.has(EACH_BLOCK) ? space.window().each() : List.of(blocks(space, form))) {
      AdminCommand command = command(op, request, blocks, form);
      for (Variant variant : form.variants()) {
        command = ((NamespaceVariant) variant).applyTo(command);
      }
      commands.add(command);
    }
    return () -> {
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      Completion answer = Completion.of(0);
      for (int i = 0; i < commands.size() && answer.succeeded(); i++) {
        answer = op.isIo() ? link.io(port, commands.get(i)) : link.admin(port, commands.get(i));
        data.writeBytes(op == Op.READ ? answer.data() : new byte[0]);
      }
      if (op == Op.SET && request.field("ns").asInt() == 0) {
        // The models know nothing of the other namespaces, so those must not stay protected.
        layout
            .others()
            .forEach(nsid -> link.admin(port, Commands.set(nsid, Commands.WRITABLE, false)));
      }
      Value response = Answers.of(op, commands.get(0), answer);
      return op == Op.READ && answer.succeeded()
          ? Records.with(response, "data", Value.of(space.nameOf(data.toByteArray())))
          : response;
    };
  }

  private Blocks blocks(Space space, Form form) {
    long size = space.data().blocks();
    Blocks window = space.window();
    if (form.has(ONE_BLOCK)) {
      return new Blocks(window.first() + window.count() - 1, 1);
    } else if (form.has(FIRST_BLOCK) || form.has(LAST_BLOCK)) {
      return new Blocks(form.has(FIRST_BLOCK) ? 0 : size - 1, 1);
    }
    return form.has(MANY_BLOCKS)
        ? new Blocks(0, Math.min(size, layout.maxTransfer() / space.data().blockSize()))
        : window;
  }

  private AdminCommand command(Op op, Value request, Blocks blocks, Form form) {
    Space space = layout.space(request);
    int nsid = layout.nsid(Parts.number(request, "ns"));
    List<Blocks> ranges =
        form.has(RANGES) && !form.has(MANY_BLOCKS) ? blocks.each() : List.of(blocks);
    return switch (op) {
      case SET ->
          Commands.set(nsid, request.field("value").asInt(), request.field("save").asBool());
      case GET -> Commands.get(nsid, request.field("select").asInt());
      case IDENTIFY -> Commands.identify(Commands.CNS_NAMESPACE, nsid);
      case HEALTH -> Commands.health();
      case FORMAT ->
          Commands.format(
              nsid,
              form.has(CRYPTO_FORMAT) ? 2 : request.field("ses").asInt(),
              space.data().format());
      case SANITIZE -> Commands.sanitize(Commands.sanitizeActions(layout.id()).get(0));
      case DELETE -> Commands.delete(nsid);
      case WRITE ->
          write(space, blocks, form.has(ZEROS) ? "zeros" : request.field("image").asString(), form);
      case WRITE_ZEROES -> Commands.io(Commands.WRITE_ZEROES, nsid, blocks);
      case DEALLOCATE -> Commands.dataset(nsid, Commands.DEALLOCATE, ranges);
      case HINT -> Commands.dataset(nsid, Commands.FOR_READING, ranges);
      case READ -> space.read(blocks);
      case COMPARE ->
          Commands.io(Commands.COMPARE, nsid, blocks)
              .sending(space.image(request.field("image").asString(), blocks));
      case VERIFY -> Commands.io(Commands.VERIFY, nsid, blocks);
      case FLUSH -> Commands.flush(nsid);
      default -> throw new IllegalArgumentException("There is no request " + op);
    };
  }

  private static AdminCommand write(Space space, Blocks blocks, String image, Form form) {
    if (form.has(COPIED)) {
      return Commands.copy(space.nsid(), Math.max(1, blocks.first()));
    }
    return form.has(UNCORRECTABLE)
        ? Commands.io(Commands.WRITE_UNCORRECTABLE, space.nsid(), blocks)
        : space.write(blocks, space.image(image, blocks));
  }
}
