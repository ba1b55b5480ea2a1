package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch8Device.commitAs;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.filled;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.when;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.command;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.configuration;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.image;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetKey;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BROADCAST;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.KEY;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;

import dev.lockstep.conformance.independent.NvmeBatch8Device.Memory;
import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.List;

/** Faults in the decoding of fields, lengths and data patterns. */
final class NvmeBatch8Decoding {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // The DMA engine ignores the low four bits of its source address.
          fault(
              "LOG_OFFSET_ROUNDED_TO_16_BYTES",
              "UP-11 WP-14",
              FEATURES,
              h -> h.run("set:01 dl:1 put:0").log(0, 20, 64),
              when(LOG, misread(12, offset -> offset & ~0xC))),
          // The whole byte above the log id is tested for the partition, with the RAE bit in it.
          fault(
              "RETAIN_EVENT_BIT_SELECTS_BP1",
              "UP-11 WP-14",
              SHARED,
              h -> h.run("set:01 dl:1 put:0").log(0x80, 16, PAGE),
              when(LOG.and(c -> (c.command.cdw(10) & 0x8000) != 0), misread(10, v -> v | 0x100))),
          // Slot and partition are packed into one target number, and any but 0 means BP1.
          fault(
              "SLOT_FIELD_STEERS_COMMIT_TO_BP1",
              "UP-3 UP-5 UP-4",
              MULTI_DOMAIN,
              h -> h.run("set:09 dl:1").send(command(0x10, 6 << 3 | 1, 0)).run("read:0 read:1"),
              when(
                  PUT.or(USE).and(c -> (c.command.cdw(10) & 7) != 0),
                  misread(10, v -> v | 1 << 31))),
          // A piece is staged at its ordinal times its own length, as if all were equally long.
          fault(
              "PIECES_ASSUMED_TO_BE_OF_ONE_SIZE",
              "UP-3",
              FEATURES,
              h -> h.run("set:01").download(image(1), 12).run("put:0 read:0"),
              NvmeBatch8Decoding::stageByOrdinal),
          // A page of FFh needs no programming, and the shortcut skips its erase too.
          fault(
              "PAGE_OF_ONES_KEEPS_OLD_DATA",
              "UP-3",
              RPMB,
              h -> {
                byte[] padded = image(2);
                Arrays.fill(padded, PARTITION - PAGE, PARTITION, (byte) 0xFF);
                h.run("dl:1 put:1").download(padded, 16).run("put:1 read:1");
              },
              when(PUT.and(WITH_IMAGE), NvmeBatch8Decoding::skipPagesOfOnes)),
          // The key is stored with a string copy, which stops at the first zero byte.
          fault(
              "KEY_CUT_AT_A_ZERO_BYTE",
              "RP-11 RP-1 RP-6 RP-9",
              BOTH,
              h -> {
                byte[] key = filled(32, 0x5A);
                key[20] = 0;
                h.program(key).write(configuration(key, 0, 0x13)).run("get");
              },
              when(KEY, also(NvmeBatch8Decoding::cutKey))),
          // There is no flag for a programmed key: its cells are checked for being erased.
          fault(
              "KEY_OF_ONES_CAN_BE_REPLACED",
              "RP-8 RP-6 RP-11",
              RPMB,
              h -> h.run("key:FF key:1 cfg:13"),
              when(KEY.and(c -> Arrays.equals(c.device.rpmb.key, filled(32, 0xFF))), forgetKey())),
          // The path for the broadcast NSID calls the handler without the select field.
          fault(
              "BROADCAST_GET_DROPS_SELECT",
              "WP-13 WP-18",
              SHARED,
              h -> h.send(command(0x0A, 0x385, 0).withNsid(-1)),
              when(BROADCAST.and(c -> c.command.opcode() == 0x0A), misread(10, v -> v & ~0x700))),
          // The offset in BPRSEL is extracted with the ten-bit mask of the size.
          fault(
              "REGISTER_OFFSET_WRAPS_AT_4_MIB",
              "UP-11",
              MULTI_DOMAIN,
              h -> h.bootRead(0, 0x400, 1),
              when(
                  REG,
                  c -> {
                    c.bprsel &= ~0x3FF00000;
                    c.run();
                  })));

  private NvmeBatch8Decoding() {}

  private static void stageByOrdinal(NvmeCall c, Memory m) {
    if (PUT.and(WITH_IMAGE).test(c)) {
      commitAs(c, m.bytes.clone());
      return;
    }
    c.run();
    if (DOWNLOAD.and(OK).test(c)) {
      if (c.command.cdw(11) == 0) {
        m.bytes = new byte[PARTITION];
        m.count = 0;
      }
      int length = 4 * (c.command.cdw(10) + 1);
      int at = m.count++ * length % PARTITION;
      System.arraycopy(c.command.data(), 0, m.bytes, at, Math.min(length, PARTITION - at));
    }
  }

  private static void skipPagesOfOnes(NvmeCall c) {
    byte[] image = c.image.clone();
    byte[] ones = filled(PAGE, 0xFF);
    for (int at = 0; at < PARTITION; at += PAGE) {
      if (Arrays.equals(image, at, at + PAGE, ones, 0, PAGE)) {
        System.arraycopy(c.contents[c.bp()], at, image, at, PAGE);
      }
    }
    commitAs(c, image);
  }

  private static void cutKey(NvmeCall c) {
    byte[] key = c.device.rpmb.key;
    for (int at = 1; key != null && at < key.length; at++) {
      key[at] = key[at - 1] == 0 ? 0 : key[at];
    }
  }
}
