package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeWords;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.Completion;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;

/**
 * Judges RPMB exchanges. The model of authentication says whether a frame may be accepted, and the
 * protection model whether its block may. As in OPEN-1, either may give the reason for a refusal.
 */
final class RpmbJudge {
  private static final Value OK = Value.of("00");
  private static final Value NO_KEY = Value.of("none");
  private static final Value KEY = Value.of("K1");

  /** A request whose result has not been fetched, with what was believed before it. */
  private record Pending(
      int port, Frame frame, Set<LockBelief.State> locks, Set<Value> keys, OptionalInt counter) {}

  private final Oracle model;
  private final LockBelief locks;
  private final Suspects suspects = new Suspects("key", "counter");

  /** The ports that have shown that they have RPMB. */
  private final BitSet answering = new BitSet();

  private Set<Value> keys = Set.of(NO_KEY, KEY);
  private Optional<Mac> key = Optional.empty();
  private OptionalInt counter = OptionalInt.empty();
  private Optional<Pending> pending = Optional.empty();

  RpmbJudge(Oracle model, LockBelief locks) {
    this.model = model;
    this.locks = locks;
  }

  /** Returns the frame that a Security Send carries, if it writes the configuration block. */
  static Optional<Frame> blockWrite(byte[] data) {
    return Optional.of(new Frame(data))
        .filter(frame -> data.length >= Frame.WITH_BLOCK && frame.type() == Frame.WRITE_BLOCK);
  }

  /** Returns every authentic write of the configuration block. */
  static List<Value> anyWrite() {
    return IntStream.range(0, 8).mapToObj(bits -> write(bits > 3, bits & 3)).toList();
  }

  /** Goes to the initial state, in which the counter may be any. */
  void restart() {
    forget();
    keys = Set.of(NO_KEY);
  }

  void forget() {
    keys = Set.of(NO_KEY, KEY);
    key = Optional.empty();
    counter = OptionalInt.empty();
    pending = Optional.empty();
  }

  /** Notes something after which a result that is fetched no longer tells what is so now. */
  void interrupt() {
    pending = Optional.empty();
  }

  /** Follows a reset or a power cycle. */
  void event(Value request) {
    interrupt();
    if (key.isPresent() || counter.isPresent()) {
      model.ask(state(KEY), request).forEach(reply -> suspects.add(reply.rules()));
    }
  }

  /** Follows a frame that was not seen. */
  void sendUnseen() {
    forget();
    locks.add(LockBelief.after(locks.withRpmb(), anyWrite(), Ruling.unseen()));
  }

  Judgement send(int port, byte[] data, Completion answer, Ruling.Said said) {
    if (data.length < Frame.BARE) {
      sendUnseen();
      return said.outside("its frame was not seen, so it may have changed the locks");
    }
    Frame frame = new Frame(data);
    Ruling.Said named = new Ruling.Said(words(frame), said.answer(), said.shared());
    if (frame.type() == Frame.READ_RESULT) {
      return named.outside("the result is judged when it is received");
    }

    Pending request = new Pending(port, frame, locks.withRpmb(), keys, counter);
    if (frame.type() == Frame.PROGRAM_KEY) {
      keys = keys.contains(NO_KEY) ? Set.of(NO_KEY, KEY) : keys;
    } else if (frame.type() == Frame.WRITE_BLOCK) {
      counter = OptionalInt.empty();
      List<Value> writes = blockWrite(data).map(f -> List.of(write(f))).orElseGet(() -> anyWrite());
      locks.add(LockBelief.after(request.locks(), writes, Ruling.unseen()));
    }
    boolean modelled =
        switch (frame.type()) {
          case Frame.PROGRAM_KEY -> data.length == Frame.BARE;
          case Frame.WRITE_BLOCK -> data.length == Frame.WITH_BLOCK && frame.sectors() == 1;
          case Frame.READ_BLOCK -> data.length == Frame.BARE && frame.sectors() == 1;
          default -> false;
        };
    if (modelled
        && frame.type() == Frame.WRITE_BLOCK
        && !answer.succeeded()
        && answering.get(port)) {
      return undelivered(request, named);
    }
    pending =
        Optional.of(request).filter(p -> modelled && answer.succeeded() && !p.locks().isEmpty());
    return named.outside(
        pending.isPresent()
            ? "the result is judged when it is received"
            : answer.status() == NvmeStatus.INVALID_OPCODE
                ? "the device has no RPMB; of the reference devices, the profiles rpmb and both have one"
                : "the models cover only well-formed key and configuration requests that are delivered");
  }

  Judgement receive(int port, byte[] data, Ruling.Said said) {
    Frame reply = new Frame(data);
    Optional<Pending> asked =
        pending.filter(
            request ->
                request.port() == port
                    && data.length >= Frame.BARE
                    && reply.type() == request.frame().responseType()
                    && (reply.type() != Frame.READ_BLOCK << 8
                        || reply.result() != 0
                        || data.length == Frame.WITH_BLOCK));
    if (asked.isEmpty()) {
      return said.outside("it shows no whole answer to a key or configuration request");
    }
    answering.set(port);
    Pending request = asked.get();
    pending = Optional.empty();
    Value result = Value.of(String.format("%02X", reply.result()));
    String words = NvmePhrases.response(Records.of("result", result));
    if (reply.type() == Frame.READ_BLOCK << 8 && result.equals(OK)) {
      words += ", " + NvmeWords.block(block(reply));
    }
    Ruling.Said named =
        new Ruling.Said("Result of " + words(request.frame()), words, said.shared());
    Judgement judgement = judge(request, reply, result, named);
    if (judgement.verdict() == Judgement.Verdict.MISMATCH) {
      forget();
    }
    return judgement;
  }

  List<String> facts() {
    List<String> facts = new ArrayList<>();
    if (keys.equals(Set.of(KEY))) {
      facts.add("The RPMB key is programmed");
    }
    counter.ifPresent(value -> facts.add("The RPMB counter is " + Integer.toUnsignedString(value)));
    return facts;
  }

  private Judgement judge(Pending request, Frame reply, Value result, Ruling.Said said) {
    boolean ok = result.equals(OK);
    Ruling frame = new Ruling(response -> isSame(response, request, reply, result));
    Set<Value> next = new HashSet<>();
    for (Value held : request.keys()) {
      for (Value asked : requests(request, held)) {
        frame.follow(model.ask(state(held), asked)).forEach(target -> next.add(target.get("key")));
      }
    }
    Ruling block =
        new Ruling(
            response ->
                response.field("result").equals(result)
                    && (!response.has("block") || response.field("block").equals(block(reply))));
    Set<LockBelief.State> after = request.locks();
    List<String> earlier = new ArrayList<>(suspects.rules());
    int type = request.frame().type();
    if (type != Frame.PROGRAM_KEY) {
      Value asked =
          type == Frame.WRITE_BLOCK
              ? write(request.frame())
              : Records.of("op", "read-config", "port", 0);
      after = LockBelief.after(request.locks(), List.of(asked), block);
      earlier.addAll(
          type == Frame.WRITE_BLOCK ? locks.suspects().ofAction() : locks.suspects().rules());
    }
    boolean blockAllows = type == Frame.PROGRAM_KEY ? ok : block.allowed();
    if (ok ? !frame.allowed() || !blockAllows : !frame.allowed() && !blockAllows) {
      locks.forget();
      return (frame.allowed()
                  || (type == Frame.WRITE_BLOCK
                      && !blockAllows
                      && (ok || frame.rules().contains("RP-11")))
              ? block
              : frame)
          .judgement(said, earlier, NvmePhrases::response);
    }
    learn(request, reply, next.isEmpty() ? request.keys() : next);
    locks.believe(ok || !frame.allowed() ? after : request.locks());
    Set<String> rules = new LinkedHashSet<>(block.allowed() ? block.rules() : List.of());
    rules.addAll(frame.allowed() ? frame.rules() : List.of());
    if (type == Frame.READ_BLOCK && ok) {
      suspects.shown();
      locks.suspects().shown();
    } else {
      suspects.add(frame.rules());
      locks.suspects().add(rules);
    }
    // Success needs both models, so that one of them offers it says nothing.
    List<String> others =
        Stream.of(frame, block)
            .flatMap(part -> part.others().stream())
            .filter(other -> !other.field("result").equals(OK))
            .map(NvmePhrases::response)
            .distinct()
            .toList();
    return said.judged(true, List.copyOf(rules), List.of(), others);
  }

  /** A write whose command fails has none of the model's responses, which all come in a frame. */
  private Judgement undelivered(Pending request, Ruling.Said said) {
    Ruling ruling = new Ruling(any -> false);
    for (Value held : request.keys()) {
      requests(request, held).forEach(asked -> ruling.follow(model.ask(state(held), asked)));
    }
    interrupt();
    List<String> rules =
        ruling.rules().stream()
            .filter(id -> Catalogue.bundled().about(id).contains("nvme"))
            .toList();
    return said.judged(false, rules, List.of(), List.of("Success, and then a result"));
  }

  private void learn(Pending request, Frame reply, Set<Value> held) {
    keys = held;
    counter = request.counter();
    if (reply.result() == 0 && request.frame().type() == Frame.PROGRAM_KEY) {
      key = Optional.of(Frame.hmac(request.frame().mac()));
    } else if (reply.result() == 0) {
      counter = OptionalInt.of(reply.counter());
    }
  }

  /** The model's counter is 1 where the device's is the one that was last seen. */
  private boolean isSame(Value response, Pending request, Frame reply, Value result) {
    boolean counted =
        !response.has("counter")
            || request.counter().isEmpty()
            || response.field("counter").asInt() - 1
                == reply.counter() - request.counter().getAsInt();
    boolean signed =
        !response.has("signer")
            || (key.map(reply::isSignedBy).orElse(true)
                && (reply.type() != Frame.READ_BLOCK << 8
                    || reply.hasNonce(request.frame().nonce())));
    return response.field("result").equals(result) && counted && signed;
  }

  /**
   * Returns what a frame may be to the model, with a block that no lock can stand in the way of.
   */
  private List<Value> requests(Pending request, Value held) {
    Frame frame = request.frame();
    if (frame.type() != Frame.WRITE_BLOCK) {
      return List.of(
          frame.type() == Frame.PROGRAM_KEY
              ? Records.of("op", "program-key", "key", KEY)
              : Records.of("op", "rpmb-read"));
    }
    List<Value> requests = new ArrayList<>();
    for (boolean altered :
        key.map(mac -> List.of(!frame.isSignedBy(mac))).orElse(List.of(false, true))) {
      for (int number = 0; number <= (held.equals(KEY) ? 1 : 0); number++) {
        boolean current = frame.counter() == request.counter().orElse(0);
        if (held.equals(NO_KEY) || request.counter().isEmpty() || current == (number == 1)) {
          requests.add(signedWrite(altered, number));
        }
      }
    }
    return requests;
  }

  private static Value signedWrite(boolean altered, int counter) {
    return Value.record(
        Map.of(
            "op", Value.of("rpmb-write"),
            "key", KEY,
            "altered", Value.of(altered),
            "counter", Value.of(counter),
            "enable", Value.of(true),
            "locked", locked(0)));
  }

  private static Map<String, Value> state(Value held) {
    return Map.of("key", held, "counter", Value.of(held.equals(KEY) ? 1 : 0));
  }

  private static Value write(Frame frame) {
    return write(frame.enable(), frame.lockBits());
  }

  private static Value write(boolean enable, int bits) {
    return Records.of("op", "write-config", "port", 0, "enable", enable, "locked", locked(bits));
  }

  private static Value block(Frame frame) {
    return Records.of("enable", frame.enable(), "locked", locked(frame.lockBits()));
  }

  private static Value locked(int bits) {
    return Value.set(
        IntStream.of(0, 1).filter(bp -> (bits >> bp & 1) != 0).mapToObj(Value::of).toList());
  }

  private static String words(Frame frame) {
    return switch (frame.type()) {
      case Frame.PROGRAM_KEY -> "RPMB key programming";
      case Frame.READ_RESULT -> "RPMB result read request";
      case Frame.READ_BLOCK -> "RPMB configuration read";
      case Frame.WRITE_BLOCK ->
          "RPMB configuration write"
              + blockWrite(frame.bytes())
                  .map(f -> " (" + NvmeWords.block(block(f)) + ")")
                  .orElse("");
      default -> "RPMB request of type " + NvmePhrases.hex(frame.type());
    };
  }
}
