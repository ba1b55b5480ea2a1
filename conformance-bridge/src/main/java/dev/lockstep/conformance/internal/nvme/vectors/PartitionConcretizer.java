package dev.lockstep.conformance.internal.nvme.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.nvme.adapter.Images;
import dev.lockstep.conformance.internal.nvme.adapter.PartitionCommands;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.subsystem.vectors.NvmeMatches;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The bytes behind downloads, and behind what a partition is said to hold. */
final class PartitionConcretizer {
  private static final List<String> IMAGES = List.of("A", "B");
  private static final int READ_DONE = BootInfo.READ_DONE << BootInfo.BRS_SHIFT;
  private static final int BRS = 3 << BootInfo.BRS_SHIFT;

  /** Junk may equal fewer bytes of an image by chance. */
  private static final int TELLING = 8;

  private final PartitionCommands commands;
  private final int size;
  private final Map<String, byte[]> blobs = new TreeMap<>();

  PartitionConcretizer(PartitionCommands commands, Images images, int size) {
    this.commands = commands;
    this.size = size;
    IMAGES.forEach(image -> blobs.put(blob(image), images.bytes(image, 0, size)));
  }

  /** Bytes cannot tell a mixture from its parts, except that they show an image to be absent. */
  static boolean mayHide(Value one, Value other) {
    if (one.field("data") instanceof Value.Str
        || !one.field("active").equals(other.field("active"))) {
      return false;
    }
    List<Value> seen = one.field("data").elements();
    List<Value> real = other.field("data").elements();
    return IntStream.range(0, seen.size())
        .allMatch(
            i ->
                intact(seen.get(i)).isPresent()
                    ? seen.get(i).equals(real.get(i))
                    : intact(real.get(i)).map(image -> has(seen.get(i), image)).orElse(true));
  }

  Map<String, byte[]> blobs() {
    return blobs;
  }

  /** A download may take several commands, and stops at the first that fails. */
  List<ExpectedExchange> download(Value request, List<Call> calls, Value response) {
    int end =
        request.has("piece")
            ? commands.start(request.field("piece").asInt(), request.field("of").asInt())
            : size;
    Allowed wanted = Allowed.next(NvmeMatches.status(response.field("download")));
    boolean succeeds = wanted.match().equals(Match.status(0));
    List<ExpectedExchange> trades = new ArrayList<>();
    for (Call call : calls) {
      if (call.number("opcode") != AdminCommands.FIRMWARE_DOWNLOAD) {
        trades.add(ExpectedExchange.of(call.send(), NvmeMatches.status(response.field("status"))));
        continue;
      }
      int from = call.number("cdw11") * Integer.BYTES;
      int length = call.data().limit();
      List<Allowed> allow;
      if (from + length == end) {
        allow = List.of(wanted);
      } else if (call.status() != 0) {
        allow = List.of(succeeds ? wanted.ending() : wanted);
      } else {
        allow = List.of(Allowed.next(Match.status(0)), wanted.ending());
      }
      ObjectNode send = Match.field("send", call.fields());
      send.set("attach", Match.slice(blob(request.field("image").asString()), from, length));
      trades.add(new ExpectedExchange(send, List.of()).or(allow));
    }
    return trades;
  }

  List<ExpectedExchange> read(List<Call> calls, Value response) {
    return calls.stream()
        .map(
            call ->
                ExpectedExchange.of(
                    call.send(),
                    call.fields().has("bprsel")
                        ? byRegisters(call, response)
                        : byLog(call, response)))
        .toList();
  }

  private ObjectNode byRegisters(Call call, Value response) {
    ReadSelect read = ReadSelect.of(call.number("bprsel"));
    ArrayNode data = Match.all(Match.length(read.length()));
    holds(response.field("data"), (int) read.offset(), read.length(), 0, data);
    ObjectNode info =
        response.has("active")
            ? Match.bits(
                READ_DONE | response.field("active").asInt() << BootInfo.ACTIVE_SHIFT,
                BRS | 1 << BootInfo.ACTIVE_SHIFT)
            : Match.bits(READ_DONE, BRS);
    return Match.field("bpinfo", info).set("data", data);
  }

  private ObjectNode byLog(Call call, Value response) {
    int offset = call.number("cdw12");
    int length = call.number("length");
    ArrayNode data = Match.all(Match.length(length));
    if (offset == 0) {
      data.add(Match.bytes(0, Integer.toHexString(AdminCommands.BOOT_LOG)))
          .add(NvmeNeeds.sizeInLog(size));
      if (response.has("active")) {
        data.add(
            Match.byteAt(BootInfo.OFFSET_IN_LOG + 3, response.field("active").asInt() << 7, 0x80));
      }
    }
    int skip = offset == 0 ? AdminCommands.LOG_HEADER : 0;
    holds(
        response.field("data"),
        offset + skip - AdminCommands.LOG_HEADER,
        length - skip,
        skip,
        data);
    return Match.status(0).set("data", data);
  }

  /** Adds the conditions on the bytes of a partition that an answer has from {@code at}. */
  private void holds(Value contents, int from, int length, int at, ArrayNode conditions) {
    if (contents instanceof Value.Str name) {
      conditions.add(
          name.value().equals("blank")
              ? Match.object().put("at", at).put("zeros", length)
              : Match.slice(blob(name.value()), from, length).put("at", at));
      return;
    }
    List<Value> pieces = contents.elements();
    for (int piece = 0; piece < pieces.size(); piece++) {
      int start = Math.max(from, commands.start(piece, pieces.size()));
      int count = Math.min(from + length, commands.start(piece + 1, pieces.size())) - start;
      Value origins = pieces.get(piece);
      for (String image : IMAGES) {
        ObjectNode same = Match.slice(blob(image), start, count).put("at", at + start - from);
        if (count > 0 && intact(origins).equals(Optional.of(image))) {
          conditions.add(same);
        } else if (count >= TELLING && intact(origins).isEmpty() && !has(origins, image)) {
          conditions.add(Match.not(same));
        }
      }
    }
  }

  private static Optional<String> intact(Value origins) {
    return IMAGES.stream()
        .filter(image -> origins.elements().equals(List.of(Value.of(image))))
        .findFirst();
  }

  private static boolean has(Value origins, String image) {
    return origins.elements().contains(Value.of(image));
  }

  private static String blob(String image) {
    return "image " + image;
  }
}
