package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** RPMB target 0: its key and its configuration block. It stores no data sectors. */
final class RpmbTarget {
  static final int SELECTOR = 0xEA000100;

  private static final int OK = 0;
  private static final int GENERAL_FAILURE = 1;
  private static final int BAD_MAC = 2;
  private static final int BAD_COUNTER = 3;
  private static final int WRITE_FAILURE = 5;
  private static final int NO_KEY = 7;
  private static final int INVALID_BLOCK = 8;

  private final NvmeBuild build;
  private final Locks locks;
  byte[] key;
  int counter;
  private byte[] response;
  byte[] lastResult;

  // History that only faults consult.
  private boolean authenticated;
  private boolean keyOutlivedPower;

  RpmbTarget(NvmeBuild build, Locks locks) {
    this.build = build;
    this.locks = locks;
    counter = build.choices().pickCode(NvmePoint.FIRST_COUNTER);
    reset();
  }

  int send(AdminCommand command) {
    long length = Integer.toUnsignedLong(command.cdw(11));
    if (command.cdw(10) != SELECTOR || length < RpmbFrame.DATA || length > command.data().length) {
      return Status.INVALID_FIELD;
    }
    ByteBuffer request = RpmbFrame.wrap(Arrays.copyOf(command.data(), (int) length));
    if (request.get(RpmbFrame.TARGET) != 0) {
      return Status.INVALID_FIELD;
    }
    int type = request.getShort(RpmbFrame.TYPE);
    switch (type) {
      case 1 -> lastResult = reply(type, programKey(request), RpmbFrame.DATA).array();
      case 2, 7 -> {
        response = read(type, request);
        return Status.SUCCESS;
      }
      case 5 -> response = lastResult;
      case 6 -> {
        int result = write(request);
        ByteBuffer reply = reply(type, result, RpmbFrame.DATA).putInt(RpmbFrame.COUNTER, counter);
        lastResult = RpmbFrame.signed(reply, key);
        if (build.has(NvmeFault.INVALID_BLOCK_FAILS_THE_COMMAND) && result == INVALID_BLOCK) {
          return Status.INVALID_FIELD;
        }
      }
      default -> lastResult = reply(type, GENERAL_FAILURE, RpmbFrame.DATA).array();
    }
    response = lastResult;
    return Status.SUCCESS; // RP-9
  }

  Completion receive(AdminCommand command) {
    if (command.cdw(10) != SELECTOR || command.cdw(11) < 0) {
      return Completion.of(Status.INVALID_FIELD);
    }
    int length = Math.min(command.cdw(11), command.length());
    return Completion.of(Status.SUCCESS).withData(Arrays.copyOf(response, length));
  }

  void reset() {
    lastResult = reply(0, GENERAL_FAILURE, RpmbFrame.DATA).array();
    response = lastResult;
    authenticated = false;
  }

  void powerCycle() {
    reset();
    keyOutlivedPower = key != null;
    counter = build.has(NvmeFault.COUNTER_LOST_AT_POWER_CYCLE) ? 0 : counter;
  }

  private static ByteBuffer reply(int type, int result, int length) {
    return RpmbFrame.of(type << 8, length).putShort(RpmbFrame.RESULT, (short) result);
  }

  private int programKey(ByteBuffer request) {
    boolean vacant =
        key == null || build.has(NvmeFault.KEY_REPLACEABLE_AFTER_POWER_CYCLE) && keyOutlivedPower;
    if (vacant || build.has(NvmeFault.REFUSED_KEY_REPLACES_THE_FIRST)) {
      key = RpmbFrame.macField(request.array());
    }
    return vacant ? OK : build.choices().pickCode(NvmePoint.SECOND_KEY_RESULT); // RP-8
  }

  /** Answers a read of the block, or of the data sectors' counter, which stays 0. */
  private byte[] read(int type, ByteBuffer request) {
    boolean block = type == 7;
    ByteBuffer reply =
        reply(type, key == null ? NO_KEY : OK, block ? RpmbFrame.WITH_BLOCK : RpmbFrame.DATA)
            .put(RpmbFrame.NONCE, request.array(), RpmbFrame.NONCE, 16);
    if (block && key != null) {
      reply
          .putInt(RpmbFrame.COUNTER, counter)
          .putInt(RpmbFrame.SECTORS, 1)
          .put(RpmbFrame.DATA, (byte) (locks.underRpmb() ? 1 : 0))
          .put(RpmbFrame.DATA + 1, (byte) locks.rpmbBits());
    }
    return RpmbFrame.signed(reply, key);
  }

  private int write(ByteBuffer request) {
    if (request.capacity() != RpmbFrame.WITH_BLOCK || request.getInt(RpmbFrame.SECTORS) != 1) {
      return key == null ? NO_KEY : GENERAL_FAILURE;
    }
    boolean enable = (request.get(RpmbFrame.DATA) & 1) != 0;
    int bits = request.get(RpmbFrame.DATA + 1) & 3;
    List<Integer> errors = authenticate(request);
    int refusal = judgeBlock(enable, bits);
    if (refusal != OK) {
      errors.add(refusal);
    }
    if (errors.isEmpty()) {
      apply(enable, bits);
      counter++; // RP-9
      authenticated = true;
      return OK;
    }
    int result = build.choices().among(NvmePoint.ERROR_ORDER, errors);
    if (build.has(NvmeFault.KEYLESS_WRITE_TAKES_EFFECT) && result == NO_KEY && enable
        || build.has(NvmeFault.REFUSED_DISABLE_APPLIES_LOCK_BITS) && result == INVALID_BLOCK) {
      locks.handToRpmb(bits);
    }
    counter += build.has(NvmeFault.WRITE_FAILURE_IS_COUNTED) && result == WRITE_FAILURE ? 1 : 0;
    return result;
  }

  private List<Integer> authenticate(ByteBuffer request) {
    List<Integer> errors = new ArrayList<>();
    boolean trusted = build.has(NvmeFault.MAC_UNCHECKED_AFTER_GOOD_WRITE) && authenticated;
    if (key == null) {
      errors.add(NO_KEY); // RP-6
      return errors;
    }
    if (!trusted && !RpmbFrame.authentic(request.array(), key)) {
      errors.add(BAD_MAC); // RP-6
    }
    if (request.getInt(RpmbFrame.COUNTER) != counter
        && build.takes(NvmePoint.STALE_COUNTER, "refused")) {
      errors.add(BAD_COUNTER);
    }
    return errors;
  }

  private int judgeBlock(boolean enable, int bits) {
    if (locks.underRpmb()) {
      boolean lax = build.has(NvmeFault.ENABLE_BIT_CLEARS_WHEN_UNLOCKED) && locks.rpmbBits() == 0;
      return enable || lax ? OK : INVALID_BLOCK; // RP-3
    }
    if (!enable) {
      int checked = build.has(NvmeFault.EARLY_LOCK_BIT_OF_BP1_ACCEPTED) ? bits & 1 : bits;
      return checked == 0 ? OK : WRITE_FAILURE; // RP-4
    }
    if (!build.profile().usesRpmb()) {
      return INVALID_BLOCK;
    }
    boolean frozen =
        locks.state(0) == Locks.LUPC
            || locks.state(1) == Locks.LUPC && !build.has(NvmeFault.ENABLING_IGNORES_LUPC_OF_BP1);
    return frozen ? WRITE_FAILURE : OK; // RP-2
  }

  private void apply(boolean enable, int bits) {
    if (!enable) {
      locks.takeFromRpmb();
    } else if (build.has(NvmeFault.ENABLING_WRITE_ALWAYS_LOCKS) && !locks.underRpmb()) {
      locks.handToRpmb(3);
    } else if (build.has(NvmeFault.LATER_WRITES_SWAP_LOCK_BITS) && locks.underRpmb()) {
      locks.handToRpmb(bits >> 1 | (bits & 1) << 1);
    } else {
      locks.handToRpmb(bits); // RP-1
    }
  }
}
