package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch8Device.filled;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** A host for witnesses, which mixes steps of {@link NvmeScript} with commands of any form. */
final class NvmeBatch8Host {
  /** The key that {@code key:1} programs. */
  static final byte[] FIRST_KEY = filled(32, 1);

  private final NvmeDevice device;
  private final List<String> answers = new ArrayList<>();

  private NvmeBatch8Host(NvmeDevice device) {
    this.device = device;
  }

  /** Runs a witness from a factory reset, and returns the device's answers. */
  static List<String> answers(NvmeDevice device, Consumer<NvmeBatch8Host> witness) {
    device.event(0, NvmeEvent.FACTORY_RESET);
    NvmeBatch8Host host = new NvmeBatch8Host(device);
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

  /** Returns a signed configuration write, with its bits as in {@link NvmeCall#block}. */
  static byte[] configuration(byte[] key, int counter, int bits) {
    return RpmbFrame.signed(
        RpmbFrame.of(6, RpmbFrame.WITH_BLOCK)
            .putInt(RpmbFrame.COUNTER, counter)
            .putInt(RpmbFrame.SECTORS, 1)
            .put(RpmbFrame.DATA, (byte) (bits >> 4))
            .put(RpmbFrame.DATA + 1, (byte) (bits & 3)),
        key);
  }

  NvmeBatch8Host run(String script) {
    answers.addAll(NvmeScript.run(new Resumed(device), script));
    return this;
  }

  NvmeBatch8Host repeat(int times, String script) {
    return run(String.join(" ", Collections.nCopies(times, script)));
  }

  NvmeBatch8Host send(AdminCommand command) {
    return note(device.admin(0, command));
  }

  /** Downloads a whole image, in pieces of this many pages and a last one that may be shorter. */
  NvmeBatch8Host download(byte[] image, int pages) {
    for (int from = 0; from < image.length; from += pages * PAGE) {
      byte[] piece = Arrays.copyOfRange(image, from, Math.min(image.length, from + pages * PAGE));
      send(command(0x11, piece.length / 4 - 1, from / 4).sending(piece));
    }
    return this;
  }

  /** Reads the Boot Partition log, with {@code flags} as bits 15 to 8 of dword 10. */
  NvmeBatch8Host log(int flags, int offset, int length) {
    return send(
        command(0x02, length / 4 - 1 << 16 | flags << 8 | 0x15, 0)
            .withCdw(12, offset)
            .receiving(length));
  }

  NvmeBatch8Host bootRead(int bp, int page, int pages) {
    BootRead read = device.bootRead(0, bp << 31 | page << 10 | pages);
    answers.add(Integer.toHexString(read.bpinfo()) + " #" + Arrays.hashCode(read.data()));
    return this;
  }

  NvmeBatch8Host finish() {
    return note(device.finishCommit());
  }

  NvmeBatch8Host post(byte[] frame) {
    return send(command(0x81, RpmbTarget.SELECTOR, frame.length).sending(frame));
  }

  NvmeBatch8Host fetch(int length) {
    return send(command(0x82, RpmbTarget.SELECTOR, length).receiving(length));
  }

  /** Sends a request that writes, asks for its result, and fetches that. */
  NvmeBatch8Host write(byte[] frame) {
    return post(frame).post(RpmbFrame.of(5, RpmbFrame.DATA).array()).fetch(RpmbFrame.DATA);
  }

  NvmeBatch8Host program(byte[] key) {
    return write(RpmbFrame.of(1, RpmbFrame.DATA).put(RpmbFrame.MAC, key).array());
  }

  private NvmeBatch8Host note(Completion completion) {
    answers.add(completion + " #" + Arrays.hashCode(completion.data()));
    return this;
  }

  /** Hides the factory reset with which a script begins, so that it can run in mid-witness. */
  private record Resumed(NvmeDevice device) implements NvmeDevice {
    @Override
    public Completion admin(int port, AdminCommand command) {
      return device.admin(port, command);
    }

    @Override
    public void event(int port, NvmeEvent event) {
      if (event != NvmeEvent.FACTORY_RESET) {
        device.event(port, event);
      }
    }

    @Override
    public boolean hasRegisters() {
      return device.hasRegisters();
    }

    @Override
    public int register(int port, int offset) {
      return device.register(port, offset);
    }

    @Override
    public BootRead bootRead(int port, int bprsel) {
      return device.bootRead(port, bprsel);
    }

    @Override
    public Optional<Completion> holdCommit(int port, AdminCommand commit) {
      return device.holdCommit(port, commit);
    }

    @Override
    public Completion failCommit() {
      return device.failCommit();
    }
  }
}
