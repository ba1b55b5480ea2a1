package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.crypto.Mac;

/** The RPMB exchanges: programming the key, and reading and writing the configuration block. */
public final class RpmbCommands {

  private static final List<Value> KEYS = List.of(Value.of("K1"), Value.of("K2"));
  private static final Value OK = Value.of("00");
  private static final Value NO_KEY = Value.of("07");
  private static final Responses<Integer> BLOCKS = new Responses<>(RpmbCommands::fieldsOfBlock);

  private final Wire wire;
  private final Dice dice;
  private final Map<Value, Mac> macs = new HashMap<>();

  /** The keys that were programmed in a form, and so are not the seed's. */
  private final Map<Value, byte[]> shapedKeys = new HashMap<>();

  private final byte[] nonce = new byte[Frame.NONCE_SIZE];
  private final Responses<Map<String, Value>> responses = new Responses<>(fields -> fields);

  /** The block as it was last read. Its other bits, such as those for namespaces, are kept. */
  private byte[] lastBlock = new byte[Frame.WITH_BLOCK - Frame.BARE];

  private boolean keySent;
  private Value ownKey = KEYS.get(0);

  /** The device's counter less the model's. Nothing says that a new device's counter is 0. */
  private OptionalInt counterOffset = OptionalInt.empty();

  public RpmbCommands(Wire wire, Dice dice) {
    this.wire = wire;
    this.dice = dice;
    restart();
  }

  /** Forgets the device that was in use. */
  void restart() {
    keySent = false;
    macs.keySet().removeAll(shapedKeys.keySet());
    shapedKeys.clear();
    ownKey = KEYS.get(0);
    counterOffset = OptionalInt.empty();
    dice.forValue(Value.of("nonce")).nextBytes(nonce);
  }

  /** Carries on with a device that stands like this, and whose counter the model gives as that. */
  void resume(RpmbState state, int modelCounter) {
    restart();
    if (state.hasKey()) {
      keySent = true;
      ownKey = state.key().orElse(ownKey);
      counterOffset = OptionalInt.of(state.counter() - modelCounter);
    }
  }

  /** Reads the configuration block. A device that does not plainly lack a key has one. */
  RpmbState look() {
    RpmbState[] state = {new RpmbState(true, Optional.empty(), false, 0, 0)};
    Value answer =
        Attempts.until(
            each -> each.has("result"),
            () ->
                readBlock(
                    0,
                    reply -> {
                      Optional<Value> key = Optional.of(signer(reply)).filter(KEYS::contains);
                      state[0] =
                          new RpmbState(
                              true, key, reply.enable(), reply.lockBits() & 3, reply.counter());
                      return Map.of();
                    }));
    return answer.has("result") && answer.field("result").equals(NO_KEY)
        ? RpmbState.UNUSED
        : state[0];
  }

  void writeLocks(RpmbState state, int lockBits) {
    Frame frame = Frame.writeBlock(state.counter(), true, lockBits).keeping(lastBlock);
    exchange(0, frame.signedBy(mac(state.key().orElseThrow())), reply -> Map.of());
  }

  /** Asks for the configuration block, and returns the status of the first command that fails. */
  int askForBlock(int port) {
    Value answer = readBlock(port, reply -> Map.of());
    return answer.has("nvme") ? NvmeStatus.parse(answer.field("nvme")).orElseThrow() : 0;
  }

  public String hex(Value name) {
    return HexFormat.of().formatHex(key(name));
  }

  Supplier<Value> programKey(Value request, Form form) {
    return () -> {
      Value answer = sendKey(0, request.field("key"), form);
      if (counterOffset.isEmpty()) {
        counterOffset = OptionalInt.of(look().counter());
      }
      return answer;
    };
  }

  /** A write with the key, the counter and the tampering that the request names. */
  Supplier<Value> write(Value request, Form form) {
    return () -> {
      Mac key = mac(request.field("key"));
      Frame frame =
          frame(request, nearly(request.field("counter").asInt() + counterOffset.orElse(0), form));
      frame.withMac(
          request.field("altered").asBool()
              ? forgery(request, frame, key, form)
              : frame.signature(key));
      Value answer =
          exchange(0, frame, reply -> Map.of("counter", counter(reply), "signer", signer(reply)));
      if (form.has(NvmeVariant.RESULT_TWICE)) {
        wire.admin(0, AdminCommands.rpmbSend(Frame.readResult()));
        wire.admin(0, AdminCommands.rpmbReceive(Frame.BARE));
      }
      return answer;
    };
  }

  Supplier<Value> read(Form form) {
    return () ->
        readBlock(
            0,
            form,
            reply ->
                Map.of(
                    "block", block(reply),
                    "counter", counter(reply),
                    "signer",
                        reply.hasNonce(nonce(form)) ? signer(reply) : Value.of("a wrong nonce")));
  }

  /** An authentic write, for the models that leave authentication out. */
  Supplier<Value> writeConfig(Value request, Form form) {
    int port = request.field("port").asInt();
    return () -> {
      sendKeyOnce(port, form);
      Value read = readBlock(port, reply -> Map.of("counter", Value.of(reply.counter())));
      if (!read.has("counter")) {
        // The read's result must not pass for a refusal of the write.
        return read.has("result")
            ? Value.record(
                Map.of(
                    "result",
                    Value.of(read.field("result").asString() + " for the read of the counter")))
            : read;
      }
      Frame frame = frame(request, read.field("counter").asInt());
      return exchange(port, frame.signedBy(mac(ownKey)), reply -> Map.of());
    };
  }

  Supplier<Value> readConfig(Value request, Form form) {
    int port = request.field("port").asInt();
    return () -> {
      sendKeyOnce(port, form);
      return readBlock(port, form, reply -> Map.of("block", block(reply)));
    };
  }

  private void sendKeyOnce(int port, Form form) {
    if (!keySent) {
      sendKey(port, KEYS.get(0), form);
    }
  }

  /** Only the first key takes the shape of a form, since a name must keep its bytes. */
  private Value sendKey(int port, Value name, Form form) {
    byte[] key = key(name);
    if (!keySent && !form.isPlain()) {
      if (form.has(NvmeVariant.KEY_WITH_ZERO)) {
        key[1] = 0;
      } else if (form.has(NvmeVariant.KEY_00) || form.has(NvmeVariant.KEY_FF)) {
        Arrays.fill(key, (byte) (form.has(NvmeVariant.KEY_00) ? 0 : -1));
      }
      shapedKeys.put(name, key);
      macs.remove(name);
    }
    keySent = true;
    return exchange(port, Frame.programKey(key), reply -> Map.of());
  }

  /** Returns a counter that is right if this one is, and otherwise as wrong as a form says. */
  private int nearly(int counter, Form form) {
    int bit =
        form.has(NvmeVariant.COUNTER_BIT_8)
            ? 1 << 8
            : form.has(NvmeVariant.COUNTER_BIT_31) ? 1 << 31 : 0;
    int right = bit == 0 ? counter : look().counter();
    return counter == right ? counter : right + bit;
  }

  private byte[] nonce(Form form) {
    if (!form.has(NvmeVariant.NONCE_00) && !form.has(NvmeVariant.NONCE_FF)) {
      return nonce;
    }
    byte[] filled = new byte[Frame.NONCE_SIZE];
    Arrays.fill(filled, (byte) (form.has(NvmeVariant.NONCE_00) ? 0 : -1));
    return filled;
  }

  private byte[] forgery(Value request, Frame frame, Mac key, Form form) {
    byte[] mac = frame.signature(key);
    int last = Frame.MAC_SIZE - 1;
    if (form.has(NvmeVariant.MAC_00)) {
      return new byte[Frame.MAC_SIZE];
    } else if (form.has(NvmeVariant.MAC_REVERSED)) {
      byte[] reversed = new byte[Frame.MAC_SIZE];
      IntStream.rangeClosed(0, last).forEach(i -> reversed[i] = mac[last - i]);
      return reversed;
    }
    int place =
        form.has(NvmeVariant.MAC_FIRST)
            ? 0
            : form.has(NvmeVariant.MAC_MIDDLE)
                ? Frame.MAC_SIZE / 2
                : form.has(NvmeVariant.MAC_LAST) ? last : -1;
    if (place < 0) {
      return forgery(request, frame, key);
    }
    mac[place] = (byte) (mac[place] ^ 1);
    return mac;
  }

  /** Returns a wrong MAC: that of another block or counter, or the right one with a bit flipped. */
  private byte[] forgery(Value request, Frame frame, Mac key) {
    SplittableRandom random = dice.forValue(request);
    int way = random.nextInt(5);
    if (way < 2) {
      return Frame.writeBlock(frame.counter() + way, frame.enable(), frame.lockBits() ^ (1 - way))
          .keeping(lastBlock)
          .signature(key);
    }
    byte[] mac = frame.signature(key);
    int[] places = {0, random.nextInt(Frame.MAC_SIZE), Frame.MAC_SIZE - 1};
    mac[places[way - 2]] ^= (byte) (1 << random.nextInt(Byte.SIZE));
    return mac;
  }

  private Value readBlock(int port, Function<Frame, Map<String, Value>> details) {
    return readBlock(port, Form.PLAIN, details);
  }

  private Value readBlock(int port, Form form, Function<Frame, Map<String, Value>> details) {
    nonce[0]++;
    return exchange(
        port,
        Frame.readBlock(nonce(form)),
        reply -> {
          lastBlock = reply.block();
          return details.apply(reply);
        });
  }

  /** Sends a request and fetches its reply, whose details count only if its result is 00. */
  private Value exchange(int port, Frame request, Function<Frame, Map<String, Value>> details) {
    Completion answer = Completion.of(0);
    for (AdminCommand command : AdminCommands.rpmbExchange(request)) {
      answer = wire.admin(port, command);
      if (!answer.succeeded()) {
        return Value.record(Map.of("nvme", Wire.status(answer)));
      }
    }
    Frame reply = new Frame(answer.data());
    Map<String, Value> fields = new HashMap<>();
    fields.put("result", result(reply, request));
    if (OK.equals(fields.get("result"))) {
      fields.putAll(details.apply(reply));
    }
    return responses.of(fields);
  }

  private static Value result(Frame reply, Frame request) {
    int size = reply.bytes().length;
    if (size < Frame.BARE || (reply.result() == 0 && size != request.responseSize())) {
      return Value.of("a frame of " + size + " bytes");
    }
    if (reply.type() != request.responseType()) {
      return Value.of(String.format("message type %04Xh", reply.type()));
    }
    return Value.of(
        reply.result() > 0xFF ? "%X".formatted(reply.result()) : Wire.hex(reply.result()));
  }

  private Frame frame(Value request, int counter) {
    int lockBits =
        request.field("locked").elements().stream().mapToInt(bp -> 1 << bp.asInt()).sum();
    return Frame.writeBlock(counter, request.field("enable").asBool(), lockBits).keeping(lastBlock);
  }

  private static Value block(Frame frame) {
    return BLOCKS.of(frame.lockBits() << 1 | (frame.enable() ? 1 : 0));
  }

  private static Map<String, Value> fieldsOfBlock(int bits) {
    List<Value> locked =
        IntStream.of(0, 1).filter(bp -> (bits >> bp & 2) != 0).mapToObj(Value::of).toList();
    return Map.of("enable", Value.of((bits & 1) != 0), "locked", Value.set(locked));
  }

  private Value counter(Frame reply) {
    return Value.of(reply.counter() - counterOffset.orElse(0));
  }

  private Value signer(Frame frame) {
    return KEYS.stream()
        .filter(name -> frame.isSignedBy(mac(name)))
        .findFirst()
        .orElse(Value.of("no known key"));
  }

  private Mac mac(Value name) {
    return macs.computeIfAbsent(name, unused -> Frame.hmac(key(name)));
  }

  private byte[] key(Value name) {
    byte[] key = new byte[Frame.MAC_SIZE];
    dice.forValue(name).nextBytes(key);
    return shapedKeys.getOrDefault(name, key);
  }
}
