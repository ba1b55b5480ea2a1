package dev.lockstep.conformance.internal.tape.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The bytes behind page 10h. Its other fields are the drive's own, so a runner keeps them from a
 * MODE SENSE and copies them into each MODE SELECT.
 */
final class ModeConcretizer {
  private static final int DESCRIPTOR = 8;

  /** The first byte of the page that has a protection bit. */
  private static final int FIRST =
      Arrays.mismatch(ModeData.mask(ModeData.BITS), new byte[ModeData.PAGE_SIZE]);

  static final String HEADER_FIELDS = "ff7f";

  private ModeConcretizer() {}

  /** Returns the answers to a MODE SENSE that show these bits, and this WP in the header. */
  static List<Allowed> shows(int size, Set<String> bits, Optional<Boolean> wp, boolean keep) {

    return page(
        size,
        keep,
        start -> {
          ArrayNode conditions =
              Match.all(Match.bytes(start + FIRST, hex(bits), hex(ModeData.BITS)));
          wp.ifPresent(
              set -> conditions.add(Match.byteAt(ModeData.byteOfWp(size), set ? 0x80 : 0, 0x80)));
          return conditions;
        });
  }

  /** Returns a look at the current page, whose PS bit must be as given, if it is. */
  static ExpectedExchange look(int initiator, Optional<Boolean> saveable) {
    return ExpectedExchange.of(
        TappedDrive.request(initiator, ModeCommands.senseCommand(6, true, "current")),
        page(
            6,
            true,
            start ->
                saveable
                    .map(set -> Match.all(Match.byteAt(start, set ? 0x80 : 0, 0x80)))
                    .orElse(Match.all())));
  }

  /** Returns the look that comes before a MODE SELECT, which may need a block descriptor. */
  static ExpectedExchange lookBefore(Value request, Call select) {
    ExpectedExchange look = look(select.number("port"), Optional.empty());
    boolean needed = descriptors(request, select) > 0;
    return new ExpectedExchange(
        look.request(),
        look.allow().stream()
            .map(answer -> needed && !answer.keep().has("descriptor") ? answer.ending() : answer)
            .toList());
  }

  /** Returns a MODE SELECT, with what is to be copied into as much of its list as there is. */
  static ObjectNode select(Value request, Call call) {
    int header = ModeData.headerSize(request.field("size").asInt());
    int descriptors = descriptors(request, call);
    if (descriptors > DESCRIPTOR) {
      throw new IllegalStateException("vectors allow for one block descriptor at most");
    }
    ObjectNode select = Match.field("send", call.send());
    copy("header", header / 4, HEADER_FIELDS, call, select);
    if (descriptors > 0) {
      copy("descriptor", header, "ff".repeat(DESCRIPTOR), call, select);
    }
    if (call.data().limit() > header + DESCRIPTOR) {
      copy(
          "page",
          header + descriptors,
          otherFields(flippedRew(request, call).isPresent()),
          call,
          select);
    }
    return select;
  }

  /** Returns the value that REW had, if a request flips it. */
  static Optional<Integer> flippedRew(Value request, Call call) {
    int at = call.data().limit() - ModeData.PAGE_SIZE + ModeData.BYTE_OF_REW;
    return request.has("bits") && ModeCommands.bits(request).contains(ModeData.REW)
        ? Optional.of(~call.data().get(at) & 1)
        : Optional.empty();
  }

  /** Returns a look at one form of the page, which must show REW with a value. */
  static ExpectedExchange showsRew(String control, int value) {
    return ExpectedExchange.of(
        TappedDrive.request(0, ModeCommands.senseCommand(6, true, control)),
        page(6, false, start -> Match.all(Match.byteAt(start + ModeData.BYTE_OF_REW, value, 1))));
  }

  private static String hex(Collection<String> bits) {
    return HexFormat.of().formatHex(ModeData.mask(bits), FIRST, ModeData.PAGE_SIZE);
  }

  /**
   * Returns the mask of the page, less its code, its length, the protection bits and perhaps REW.
   */
  private static String otherFields(boolean butRew) {
    byte[] mask = new byte[ModeData.PAGE_SIZE];
    Arrays.fill(mask, 2, mask.length, (byte) 0xFF);
    mask[ModeData.BYTE_OF_REW] = (byte) (butRew ? 0xFE : 0xFF);
    ModeData.clearBits(mask);
    return HexFormat.of().formatHex(mask);
  }

  private static int descriptors(Value request, Call select) {
    int header = ModeData.headerSize(request.field("size").asInt());
    return request.has("descriptors") ? select.data().get(header - 1) & 0xFF : 0;
  }

  static void copy(String kept, int at, String mask, Call call, ObjectNode select) {
    int length = Math.min(mask.length() / 2, call.data().limit() - at);
    if (length > 0) {
      select
          .withArrayProperty("copy")
          .addObject()
          .put("kept", kept)
          .put("at", at)
          .put("mask", mask.substring(0, 2 * length));
    }
  }

  private static List<Allowed> page(int size, boolean keep, IntFunction<ArrayNode> ofPageAt) {
    return page(size, keep, ModeData.PAGE_CODE, ModeData.PAGE_SIZE, ofPageAt);
  }

  /** The page follows no block descriptor, or one. A drive that has more is not followed. */
  static List<Allowed> page(
      int size, boolean keep, int code, int pageSize, IntFunction<ArrayNode> ofPageAt) {
    int header = ModeData.headerSize(size);
    String high = size == 6 ? "" : "00";
    int lengthAt = header - header / 4;
    List<Allowed> answers = new ArrayList<>();
    ArrayNode further = Match.all(Match.least(header + 2 * DESCRIPTOR + pageSize));
    for (int descriptors : new int[] {0, DESCRIPTOR}) {
      int start = header + descriptors;
      ObjectNode length = Match.bytes(lengthAt, high + "0" + descriptors);
      ArrayNode data =
          Match.all(
              length,
              Match.bytes(start, "%02x%02x".formatted(code, pageSize - 2), "7fff"),
              Match.least(start + pageSize));
      ObjectNode kept = Match.object();
      if (keep) {
        kept.putArray("header").add(header / 4).add(2);
        kept.putArray("page").add(start).add(pageSize);
        if (descriptors > 0) {
          kept.putArray("descriptor").add(header).add(descriptors);
        }
      }
      data.addAll(ofPageAt.apply(start));
      answers.add(new Allowed(Match.status(0).set("data", data), Allowed.Then.NEXT, kept));
      further.add(Match.not(length));
    }
    answers.add(Allowed.end(Match.status(0).set("data", further)));
    return answers;
  }
}
