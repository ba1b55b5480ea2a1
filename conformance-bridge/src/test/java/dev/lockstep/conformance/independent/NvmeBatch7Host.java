package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** A host for witnesses that need loops, raw fields or chosen data. It keeps every answer. */
final class NvmeBatch7Host {
  private final NvmeDevice device;
  private final List<String> answers = new ArrayList<>();
  private int port;
  private byte[] key;
  private int counter;

  private NvmeBatch7Host(NvmeDevice device) {
    this.device = device;
  }

  /** Runs a witness from a factory reset, and returns the answers. */
  static List<String> run(NvmeDevice device, Consumer<NvmeBatch7Host> witness) {
    device.event(0, NvmeEvent.FACTORY_RESET);
    NvmeBatch7Host host = new NvmeBatch7Host(device);
    witness.accept(host);
    return List.copyOf(host.answers);
  }

  static byte[] image(int seed) {
    byte[] image = new byte[PARTITION];
    new SplittableRandom(seed).nextBytes(image);
    return image;
  }

  static AdminCommand command(int opcode, int cdw10, int cdw11) {
    return AdminCommand.of(opcode).withCdw(10, cdw10).withCdw(11, cdw11);
  }

  NvmeBatch7Host via(int controller) {
    port = controller;
    return this;
  }

  NvmeBatch7Host times(int count, Consumer<NvmeBatch7Host> steps) {
    for (int i = 0; i < count; i++) {
      steps.accept(this);
    }
    return this;
  }

  NvmeBatch7Host send(AdminCommand command) {
    note(device.admin(port, command));
    return this;
  }

  NvmeBatch7Host identify() {
    return send(command(0x06, 1, 0).receiving(4096));
  }

  NvmeBatch7Host set(int fields) {
    return send(command(0x09, 0x85, fields));
  }

  NvmeBatch7Host get() {
    return send(command(0x0A, 0x85, 0));
  }

  NvmeBatch7Host piece(byte[] image, int from, int to) {
    byte[] data = Arrays.copyOfRange(image, from, to);
    return send(command(0x11, data.length / 4 - 1, from / 4).sending(data));
  }

  /** Downloads the first or the second half of an image. */
  NvmeBatch7Host half(int seed, int half) {
    return piece(image(seed), half * PARTITION / 2, (half + 1) * PARTITION / 2);
  }

  NvmeBatch7Host download(byte[] image, int pieceSize) {
    for (int from = 0; from < PARTITION; from += pieceSize) {
      piece(image, from, Math.min(from + pieceSize, PARTITION));
    }
    return this;
  }

  NvmeBatch7Host download(int seed) {
    return download(image(seed), PARTITION / 2);
  }

  NvmeBatch7Host commit(int action, int bp) {
    return send(command(0x10, bp << 31 | action << 3, 0));
  }

  NvmeBatch7Host write(int bp, int seed) {
    return download(seed).commit(6, bp);
  }

  NvmeBatch7Host hold(int bp) {
    Optional<Completion> refusal = device.holdCommit(port, command(0x10, bp << 31 | 6 << 3, 0));
    answers.add(refusal.map(Completion::toString).orElse("held"));
    return this;
  }

  NvmeBatch7Host finish() {
    note(device.finishCommit());
    return this;
  }

  /** Reads the log page, with these bits in the second byte of CDW10. */
  NvmeBatch7Host log(int bits, int offset, int length) {
    int cdw10 = length / 4 - 1 << 16 | bits << 8 | 0x15;
    return send(command(0x02, cdw10, 0).withCdw(12, offset).receiving(length));
  }

  NvmeBatch7Host bootRead(int bprsel) {
    BootRead read = device.bootRead(port, bprsel);
    answers.add(Integer.toHexString(read.bpinfo()) + digest(read.data()));
    return this;
  }

  NvmeBatch7Host read(int bp) {
    return bootRead(bp << 31 | PARTITION / PAGE);
  }

  NvmeBatch7Host reset() {
    device.event(port, NvmeEvent.CONTROLLER_RESET);
    return this;
  }

  NvmeBatch7Host power() {
    device.event(port, NvmeEvent.POWER_CYCLE);
    return this;
  }

  /** Programs a key whose bytes count up from this one. */
  NvmeBatch7Host key(int first) {
    key = new byte[32];
    for (int i = 0; i < key.length; i++) {
      key[i] = (byte) (first + i);
    }
    return frame(RpmbFrame.of(1, RpmbFrame.DATA).put(RpmbFrame.MAC, key).array()).result();
  }

  /** Writes the enable bit and these lock bits, with the low bit of some MAC bytes flipped. */
  NvmeBatch7Host configure(int lockBits, int... spoiled) {
    ByteBuffer request =
        RpmbFrame.of(6, RpmbFrame.WITH_BLOCK)
            .putInt(RpmbFrame.COUNTER, counter)
            .putInt(RpmbFrame.SECTORS, 1)
            .put(RpmbFrame.DATA, (byte) 1)
            .put(RpmbFrame.DATA + 1, (byte) lockBits);
    byte[] bytes = RpmbFrame.signed(request, key);
    for (int index : spoiled) {
      bytes[RpmbFrame.MAC + index] ^= 1;
    }
    counter += spoiled.length == 0 ? 1 : 0;
    return frame(bytes).result();
  }

  /** Sends an RPMB request that has no data. */
  NvmeBatch7Host request(int type) {
    ByteBuffer request = RpmbFrame.of(type, RpmbFrame.DATA);
    if (type != 5) {
      request.putLong(RpmbFrame.NONCE, answers.size() + 1);
    }
    return frame(request.putInt(RpmbFrame.SECTORS, type == 7 ? 1 : 0).array());
  }

  NvmeBatch7Host receive(int length) {
    return send(command(0x82, RpmbTarget.SELECTOR, length).receiving(length));
  }

  NvmeBatch7Host result() {
    return request(5).receive(RpmbFrame.DATA);
  }

  NvmeBatch7Host readBlock() {
    return request(7).receive(RpmbFrame.WITH_BLOCK);
  }

  private NvmeBatch7Host frame(byte[] bytes) {
    return send(command(0x81, RpmbTarget.SELECTOR, bytes.length).sending(bytes));
  }

  private void note(Completion completion) {
    answers.add(completion + digest(completion.data()));
  }

  private static String digest(byte[] data) {
    CRC32 crc = new CRC32();
    crc.update(data);
    return " #" + Long.toHexString(crc.getValue());
  }
}
