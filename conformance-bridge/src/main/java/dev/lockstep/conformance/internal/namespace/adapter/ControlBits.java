package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;
import javax.crypto.Mac;

/** The RPMB exchanges that read and write the two control bits, through the first controller. */
final class ControlBits {
  private static final int NO_KEY = 7;

  /**
   * How the RPMB stands.
   *
   * @param ours whether its key is the one that follows from the seed
   * @param bits the control bits, if they can be known
   * @param relocks whether a reset would lock a Boot Partition that only the key unlocks
   */
  record Standing(boolean hasKey, boolean ours, OptionalInt bits, boolean relocks) {
    static final Standing NEW = new Standing(false, false, OptionalInt.of(0), false);
  }

  /** The frame that ends an exchange, if it has succeeded, and the response in any case. */
  private record Reply(Value response, Optional<Frame> frame) {}

  private final Link link;
  private final byte[] key = new byte[Frame.MAC_SIZE];
  private final byte[] nonce = new byte[Frame.NONCE_SIZE];
  private final Mac mac;
  private final int optional;
  private boolean hasKey;

  /** Takes the bits of the states that the device has. The others are left as they are. */
  ControlBits(Link link, Dice dice, int optional) {
    this.link = link;
    this.optional = optional;
    dice.forValue(Value.of("K1")).nextBytes(key);
    dice.forValue(Value.of("nonce")).nextBytes(nonce);
    mac = Frame.hmac(key);
  }

  /** Forgets the device that was in use. */
  void restart() {
    hasKey = false;
  }

  String key() {
    return HexFormat.of().formatHex(key);
  }

  /** Reads the configuration block. A device that does not plainly lack a key has one. */
  Standing look() {
    Reply reply =
        Attempts.until(one -> one.response().has("result"), () -> exchange(Frame.readBlock(nonce)));
    hasKey = !reply.response().equals(result(NO_KEY));
    return reply
        .frame()
        .map(
            frame ->
                new Standing(
                    true,
                    frame.isSignedBy(mac),
                    OptionalInt.of(frame.controls() & optional),
                    frame.enable() && frame.lockBits() != 3))
        .orElse(hasKey ? new Standing(true, false, OptionalInt.empty(), false) : Standing.NEW);
  }

  Value read() {
    Reply reply = readBlock();
    return reply
        .frame()
        .map(
            frame ->
                Records.with(
                    reply.response(), "allow", Answers.allowed(frame.controls() & optional)))
        .orElse(reply.response());
  }

  /**
   * Writes the bits and keeps the rest of the block, with a MAC that is wrong in one byte if that
   * is given.
   */
  Value write(int bits, OptionalInt wrongByte, boolean stale) {
    Reply read = readBlock();
    if (read.frame().isEmpty()) {
      return Records.of("unread", read.response());
    }
    Frame now = read.frame().get();
    Frame frame =
        Frame.writeBlock(now.counter() - (stale ? 1 : 0), now.block())
            .withControls(bits | (now.controls() & ~optional));
    byte[] signature = frame.signature(mac);
    wrongByte.ifPresent(place -> signature[place] = (byte) (signature[place] ^ 1));
    return exchange(frame.withMac(signature)).response();
  }

  private Reply readBlock() {
    if (!hasKey) {
      hasKey = true;
      exchange(Frame.programKey(key));
    }
    return exchange(Frame.readBlock(nonce));
  }

  private Reply exchange(Frame request) {
    Completion answer = Completion.of(0);
    for (AdminCommand command : AdminCommands.rpmbExchange(request)) {
      answer = link.admin(0, command);
      if (!answer.succeeded()) {
        return new Reply(Records.of("nvme", NvmeStatus.code(answer.status())), Optional.empty());
      }
    }
    Frame reply = new Frame(answer.data());
    if (answer.data().length < Frame.BARE
        || reply.type() != request.responseType()
        || (reply.result() == 0 && answer.data().length != request.responseSize())) {
      return new Reply(Records.of("result", "a frame of the wrong size or type"), Optional.empty());
    }
    return new Reply(
        result(reply.result()), Optional.of(reply).filter(frame -> frame.result() == 0));
  }

  private static Value result(int result) {
    return Records.of("result", "%02X".formatted(result));
  }
}
