package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;

/**
 * A host that runs a witness from a factory reset. Its verbs, with arguments in hex:
 *
 * <ul>
 *   <li>{@code set:CDW11}, {@code save:CDW11}, {@code get:select}; {@code setall:CDW11} has NSID
 *       FFFFFFFFh
 *   <li>{@code dl:image} and {@code half:image} download all or the first half of an image; {@code
 *       whole:image} sends all of it as one piece
 *   <li>{@code put:bp} and {@code use:bp} are commit actions 6 and 7; {@code action:n} is any other
 *   <li>{@code hold:bp} and {@code fail} hold a commit and end it with an internal error
 *   <li>{@code read:bp} prefers the log page; {@code reg:bp} and {@code past:bp} use the registers,
 *       the second past the end; {@code active} asks which partition is active
 *   <li>{@code last:bp} reads the last page by the registers; {@code header} reads the log's header
 *   <li>{@code key:n} programs a key; {@code cfg:EL} writes the enable bit E and the lock bits L
 *       under key 1, and {@code forge:EL} under another; {@code block} reads them
 *   <li>{@code smudge:EL} is {@code cfg:EL} with the last byte of its MAC wrong
 *   <li>{@code reset}, {@code nssr}, {@code power}, {@code off} and {@code on} are events
 * </ul>
 */
final class NvmeScript {
  private static final int PIECE = NvmeBuild.PARTITION / 2;

  private final NvmeDevice device;
  private int port;

  private NvmeScript(NvmeDevice device) {
    this.device = device;
  }

  /** Returns the device's answer to each step. */
  static List<String> run(NvmeDevice device, String script) {
    device.event(0, NvmeEvent.FACTORY_RESET);
    return Step.parse(script).stream().map(new NvmeScript(device)::take).toList();
  }

  private String take(Step step) {
    port = step.port();
    int n = step.number();
    return switch (step.verb()) {
      case "set" -> send(command(0x09, 0x85, n));
      case "setall" -> send(command(0x09, 0x85, n).withNsid(-1));
      case "save" -> send(command(0x09, 0x80000085, n));
      case "get" -> send(command(0x0A, n << 8 | 0x85, 0));
      case "dl" -> download(n, 0) + download(n, 1);
      case "half" -> download(n, 0);
      case "whole" -> downloadWhole(n);
      case "put" -> send(commit(6, n));
      case "use" -> send(commit(7, n));
      case "action" -> send(commit(n, 0));
      case "hold" -> device.holdCommit(port, commit(6, n)).map(NvmeScript::show).orElse("held");
      case "fail" -> show(device.failCommit());
      case "read" -> read(n);
      case "reg" -> bootRead(n << 31 | 32);
      case "past" -> bootRead(n << 31 | 31 << 10 | 2);
      case "last" -> bootRead(n << 31 | 31 << 10 | 1);
      case "header" -> header();
      case "active" -> device.hasRegisters() ? "" + (device.register(port, 0x40) >>> 31) : header();
      case "key" -> show(exchange(RpmbFrame.of(1, 256).put(RpmbFrame.MAC, key(n)).array(), 256));
      case "cfg" -> configure(n, key(1), false);
      case "forge" -> configure(n, key(9), false);
      case "smudge" -> configure(n, key(1), true);
      case "block" -> show(readBlock());
      case "reset" -> event(NvmeEvent.CONTROLLER_RESET);
      case "nssr" -> event(NvmeEvent.SUBSYSTEM_RESET);
      case "power" -> event(NvmeEvent.POWER_CYCLE);
      case "off" -> event(NvmeEvent.DISABLE);
      case "on" -> event(NvmeEvent.ENABLE);
      default -> throw new IllegalArgumentException("No such step: " + step);
    };
  }

  private String download(int image, int piece) {
    byte[] data = new byte[PIECE];
    new SplittableRandom(2L * image + piece).nextBytes(data);
    return send(command(0x11, PIECE / 4 - 1, piece * PIECE / 4).sending(data));
  }

  private String downloadWhole(int image) {
    byte[] data = new byte[NvmeBuild.PARTITION];
    new SplittableRandom(image).nextBytes(data);
    return send(command(0x11, data.length / 4 - 1, 0).sending(data));
  }

  private String read(int bp) {
    Completion head = log(bp, 16, PIECE);
    boolean absent =
        head.status() == Status.INVALID_LOG_PAGE || head.status() == Status.INVALID_FIELD;
    return absent ? bootRead(bp << 31 | 32) : show(head) + show(log(bp, 16 + PIECE, PIECE));
  }

  private String header() {
    return show(log(0, 0, 16));
  }

  private Completion log(int bp, int offset, int length) {
    int cdw10 = length / 4 - 1 << 16 | bp << 8 | 0x15;
    return device.admin(port, command(0x02, cdw10, 0).withCdw(12, offset).receiving(length));
  }

  private String bootRead(int bprsel) {
    BootRead read = device.bootRead(port, bprsel);
    return "BRS " + (read.bpinfo() >> 24 & 3) + digest(read.data());
  }

  private String configure(int bits, byte[] key, boolean smudged) {
    ByteBuffer frame =
        RpmbFrame.of(6, RpmbFrame.WITH_BLOCK)
            .putInt(RpmbFrame.COUNTER, RpmbFrame.wrap(readBlock().data()).getInt(RpmbFrame.COUNTER))
            .putInt(RpmbFrame.SECTORS, 1)
            .put(RpmbFrame.DATA, (byte) (bits >> 4))
            .put(RpmbFrame.DATA + 1, (byte) (bits & 3));
    byte[] request = RpmbFrame.signed(frame, key);
    if (smudged) {
      request[RpmbFrame.TARGET - 1]++;
    }
    Completion reply = exchange(request, RpmbFrame.DATA);
    return reply.succeeded()
        ? "result " + RpmbFrame.wrap(reply.data()).getShort(RpmbFrame.RESULT)
        : show(reply);
  }

  private Completion readBlock() {
    byte[] request = RpmbFrame.of(7, RpmbFrame.DATA).putInt(RpmbFrame.SECTORS, 1).array();
    return exchange(request, RpmbFrame.WITH_BLOCK);
  }

  private Completion exchange(byte[] request, int length) {
    Completion sent =
        device.admin(port, command(0x81, RpmbTarget.SELECTOR, request.length).sending(request));
    return sent.succeeded()
        ? device.admin(port, command(0x82, RpmbTarget.SELECTOR, length).receiving(length))
        : sent;
  }

  private String event(NvmeEvent event) {
    device.event(port, event);
    return "";
  }

  private String send(AdminCommand command) {
    return show(device.admin(port, command));
  }

  private static AdminCommand commit(int action, int bp) {
    return command(0x10, bp << 31 | action << 3, 0);
  }

  private static AdminCommand command(int opcode, int cdw10, int cdw11) {
    return AdminCommand.of(opcode).withCdw(10, cdw10).withCdw(11, cdw11);
  }

  private static byte[] key(int number) {
    byte[] key = new byte[32];
    Arrays.fill(key, (byte) number);
    return key;
  }

  private static String show(Completion completion) {
    return Integer.toHexString(completion.status())
        + " "
        + Integer.toHexString(completion.dw0())
        + digest(completion.data());
  }

  private static String digest(byte[] data) {
    CRC32 crc = new CRC32();
    crc.update(data);
    return data.length == 0 ? ";" : " #" + Long.toHexString(crc.getValue()) + ";";
  }
}
