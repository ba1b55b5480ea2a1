package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What the controllers may hold of the images that they were sent, by the model of sharing.
 *
 * <p>That model has images of two pieces. Here its first piece stands for any run from offset 0
 * that stops short of the end, and both for one that reaches it. Each of its two ports sends an
 * image of its own, so the other port's image can stand for a partition's old contents. It writes
 * BP1 only, which stands for either partition.
 */
final class Staging {
  private static final List<Value> IMAGES = List.of(Value.of("A"), Value.of("B"));
  private static final Value JUNK = Value.of("other");
  private static final Value NONE = Value.set(List.of());
  private static final Value NOTHING = held(0, 0);

  private final Oracle model;
  private final List<Pieces> pieces = List.of(new Pieces(), new Pieces());
  private Set<Value> states = Set.of(Oracle.pair(NOTHING, NOTHING));
  private long images;

  Staging(Oracle model) {
    this.model = model;
    pieces.forEach(Pieces::discard);
  }

  /** Lets a controller hold anything. A sequence out of order allows all that any other does. */
  void forget(int port) {
    tangle(port);
    pieces.get(port).forget();
  }

  /** Follows a piece that the models cannot express, and that may have upset any sequence. */
  void upset(int port, Decoded.Download piece, byte[] data) {
    tangle(port);
    pieces.get(port).add(piece, data);
  }

  /** Follows a piece, unless the ruling is that its status is wrong. */
  void download(int port, Decoded.Download piece, byte[] data, Limits.Known last, Ruling ruling) {
    boolean follows = piece.from() > 0 && piece.from() == pieces.get(port).next();
    Set<Value> next = new LinkedHashSet<>();
    for (Value state : states) {
      boolean begun = isBegun(own(state, port));
      // A piece that is neither first nor next is whichever of the two would be out of order.
      Value request = piece(port, piece.from() == 0 || (begun && !follows) ? 1 : 2);
      Value from = begun && follows ? with(state, port, held(port, 1)) : state;
      for (Value after : staged(ruling.follow(model.ask(Map.of("staged", from), request)))) {
        boolean inOrder = count(own(after, port)) > 0;
        if (!inOrder || last != Limits.Known.YES) {
          next.add(inOrder ? with(after, port, held(port, 1)) : after);
        }
        if (inOrder && last != Limits.Known.NO) {
          next.add(with(after, port, held(port, 2)));
        }
      }
    }
    if (ruling.allowed()) {
      if (all(port, own -> own.equals(NOTHING) || own.field("spent").asBool())) {
        pieces.get(port).discard();
      }
      images += piece.from() == 0 ? 1 : 0;
      pieces.get(port).add(piece, data);
      states = next;
    }
  }

  /** Asks about commit action 6, and returns the origins that the bytes may then have. */
  Set<Partition.Origin> replace(int port, boolean writable, Ruling ruling) {
    Value old = IMAGES.get(1 - port);
    Value contents = Oracle.pair(whole(JUNK), whole(old));
    Value request = Records.of("op", "commit", "port", port, "action", 6, "bp", 1);
    Set<Partition.Origin> origins = EnumSet.noneOf(Partition.Origin.class);
    for (Value state : states) {
      Map<String, Value> variables =
          Map.of("staged", state, "lock", NvmeModels.lock(writable), "contents", contents);
      for (Map<String, Value> target : ruling.follow(model.ask(variables, request))) {
        origins.addAll(origins(target, old));
      }
    }
    return origins;
  }

  /**
   * Returns the origins of the bytes of BP1 in a state, where one image stands for the old ones.
   */
  static Set<Partition.Origin> origins(Map<String, Value> state, Value old) {
    Set<Partition.Origin> origins = EnumSet.noneOf(Partition.Origin.class);
    for (Value piece : own(Objects.requireNonNull(state.get("contents")), 1).elements()) {
      for (Value origin : piece.elements()) {
        origins.add(
            origin.equals(old)
                ? Partition.Origin.OLD
                : origin.equals(JUNK) ? Partition.Origin.JUNK : Partition.Origin.SENT);
      }
    }
    return origins;
  }

  Pieces.Supply supply(int port) {
    return pieces.get(port).supply("image " + images, pieces.get(1 - port));
  }

  /** Follows a commit. The model treats the pieces alike for every action and status. */
  void endSequence(int port) {
    follow(Records.of("op", "commit", "port", port, "action", 7, "bp", 0), Ruling.unseen());
    pieces.get(port).end();
  }

  /** Follows a request that is not a download, whatever its response. */
  void follow(Value request, Ruling ruling) {
    Set<Value> next = new LinkedHashSet<>();
    for (Value state : states) {
      next.addAll(staged(ruling.follow(model.ask(Map.of("staged", state), request))));
    }
    states = next;
    for (int port = 0; port < 2; port++) {
      if (all(port, NOTHING::equals)) {
        pieces.get(port).discard();
      }
    }
  }

  /** Returns whether it is certain that no controller holds anything. */
  boolean isEmpty() {
    return all(0, NOTHING::equals) && all(1, NOTHING::equals);
  }

  /** Returns what a controller holds, in words. */
  String words(int port) {
    return states.stream()
        .map(state -> words(own(state, port), port))
        .distinct()
        .collect(Collectors.joining(", or "));
  }

  private String words(Value own, int port) {
    if (own.equals(NOTHING)) {
      return "no image";
    }
    if (count(own) == 0) {
      return "pieces out of order";
    }
    if (count(own) == 2) {
      return own.field("spent").asBool() ? "the image of the last commit" : "a whole image";
    }
    long next = pieces.get(port).next();
    return next == 0 ? "part of an image" : NvmePhrases.range(0, next) + " of an image";
  }

  /** Adds the states that a piece out of order leads to. */
  private void tangle(int port) {
    Set<Value> next = new LinkedHashSet<>(states);
    for (Value state : states) {
      Value request = piece(port, isBegun(own(state, port)) ? 1 : 2);
      next.addAll(staged(Ruling.unseen().follow(model.ask(Map.of("staged", state), request))));
    }
    states = next;
  }

  private static Value piece(int port, int number) {
    return Records.of(
        "op", "download", "port", port, "piece", number, "of", 2, "image", IMAGES.get(port));
  }

  private static boolean isBegun(Value own) {
    return count(own) > 0 && !own.field("spent").asBool();
  }

  private boolean all(int port, Predicate<Value> test) {
    return states.stream().allMatch(state -> test.test(own(state, port)));
  }

  private static List<Value> staged(List<Map<String, Value>> targets) {
    return targets.stream().map(target -> target.get("staged")).toList();
  }

  private static Value held(int port, int count) {
    Value sent = Value.seq(Collections.nCopies(count, IMAGES.get(port)));
    return Records.of("pieces", sent, "stray", NONE, "spent", false);
  }

  private static int count(Value own) {
    return own.field("pieces").elements().size();
  }

  private static Value whole(Value origin) {
    return Value.seq(Collections.nCopies(2, Value.set(List.of(origin))));
  }

  private static Value own(Value pair, int index) {
    return pair.apply(Value.of(index));
  }

  private static Value with(Value state, int port, Value own) {
    return port == 0 ? Oracle.pair(own, own(state, 1)) : Oracle.pair(own(state, 0), own);
  }
}
