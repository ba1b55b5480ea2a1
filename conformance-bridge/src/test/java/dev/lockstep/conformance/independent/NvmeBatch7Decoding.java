package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch7Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.writeInstead;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.onResult;
import static dev.lockstep.conformance.independent.NvmeEffects.report;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BROADCAST;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.KEY;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.select;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Faults in the handling of fields, lengths and data patterns. */
final class NvmeBatch7Decoding {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // The dword count still has the 12 bits that it had in early revisions.
          fault(
              "LOG_LENGTH_KEEPS_ONLY_12_BITS",
              "UP-11 WP-14",
              FEATURES,
              h -> h.set(0x01).write(0, 1).log(0, 16, 8 * PAGE),
              on(LOG).does(also(NvmeBatch7Decoding::moveShortCount))::start),
          // Any offset below the size of the header takes the path for offset 0.
          fault(
              "LOG_OFFSET_INSIDE_HEADER_TAKEN_AS_0",
              "UP-11 WP-14",
              RPMB,
              h -> h.write(1, 1).log(1, 4, PAGE),
              on(LOG, c -> c.command.cdw(12) >>> 4 == 0).does(misread(12, v -> v & 3))::start),
          // The partition is chosen by testing the whole byte, which also holds the RAE bit.
          fault(
              "RETAIN_EVENT_BIT_SELECTS_LOG_OF_BP1",
              "UP-11 WP-14",
              SHARED,
              h -> h.set(0x01).write(0, 1).log(0x80, 16, PAGE),
              on(LOG, c -> (c.command.cdw(10) & 0xFE00) != 0).does(misread(10, v -> v | 0x100))
                  ::start),
          // The slot and the partition are merged into one index, on trust that the slot is 0.
          fault(
              "SLOT_FIELD_LEAKS_INTO_PARTITION_ID",
              "UP-3 UP-5 UP-4 UP-6",
              MULTI_DOMAIN,
              h -> h.set(0x09).download(1).send(NvmeBatch7Host.command(0x10, 0x31, 0)).read(0),
              on(PUT.or(USE)).does(misread(10, v -> v | v << 31))::start),
          // The copy engine moves whole sectors, though Identify promises any granularity.
          fault(
              "PIECE_LOSES_ITS_PARTIAL_SECTOR",
              "UP-3",
              NvmeBatch7Decoding::anyGranularity,
              h -> h.set(0x01).download(NvmeBatch7Host.image(1), 50000).commit(6, 0).read(0),
              on(DOWNLOAD).does(NvmeBatch7Decoding::moveWholeSectors)::start),
          // A page of FFh needs no programming, and the shortcut skips its erase as well.
          fault(
              "PAGE_OF_ONES_KEEPS_OLD_DATA",
              "UP-3",
              BOTH,
              h -> h.set(0x08).write(1, 1).download(padded(), PARTITION).commit(6, 1).read(1),
              on(PUT, WITH_IMAGE).does(NvmeBatch7Decoding::skipBlankPages)::start),
          // The key is stored with a string copy, which stops at a zero byte.
          fault(
              "KEY_CUT_AT_ITS_FIRST_ZERO_BYTE",
              "RP-11 RP-1 RP-8 RP-6",
              RPMB,
              h -> h.key(0xF0).readBlock().configure(1),
              on(KEY).does(onResult(0, NvmeBatch7Decoding::cutKey))::start),
          // The end of a register read is computed in 32 bits of bytes, and wraps into range.
          fault(
              "END_OF_REGISTER_READ_WRAPS_AT_4_GIB",
              "UP-11",
              FEATURES,
              h -> h.bootRead(0xFFFFF << 10 | 1),
              on(REG).does(NvmeBatch7Decoding::wrapEnd)::start),
          // Any NSID but 0 goes through the namespace dispatcher, which adds its scope bit.
          fault(
              "BROADCAST_GET_CLAIMS_NAMESPACE_SCOPE",
              "WP-13",
              SHARED,
              h -> h.send(NvmeBatch7Host.command(0x0A, 0x385, 0).withNsid(-1)),
              on(select(3), BROADCAST).does(report(c -> c.completion.dw0() | 2))::start));

  private NvmeBatch7Decoding() {}

  private static NvmeBuild anyGranularity() {
    Set<NvmeAbility> abilities = EnumSet.allOf(NvmeAbility.class);
    Choices choices = Choices.first(NvmePoint.values());
    return new NvmeBuild(FEATURES, abilities, 5, 0xFF, true, choices, null);
  }

  private static byte[] padded() {
    byte[] image = NvmeBatch7Host.image(2);
    Arrays.fill(image, PARTITION - 3 * PAGE, PARTITION, (byte) 0xFF);
    return image;
  }

  private static void moveShortCount(NvmeCall c) {
    byte[] data = c.completion.data().clone();
    int moved = 4 * ((c.command.cdw(10) >>> 16 & 0xFFF) + 1);
    Arrays.fill(data, Math.min(moved, data.length), data.length, (byte) 0);
    c.completion = c.completion.withData(data);
  }

  private static void moveWholeSectors(NvmeCall c) {
    byte[] data = c.command.data().clone();
    Arrays.fill(data, data.length & -512, data.length, (byte) 0);
    c.command = c.command.sending(data);
    c.run();
  }

  private static void skipBlankPages(NvmeCall c) {
    byte[] blank = new byte[PAGE];
    Arrays.fill(blank, (byte) 0xFF);
    byte[] image = c.image.clone();
    for (int at = 0; at < PARTITION; at += PAGE) {
      if (Arrays.equals(image, at, at + PAGE, blank, 0, PAGE)) {
        System.arraycopy(c.contents[c.bp()], at, image, at, PAGE);
      }
    }
    writeInstead(c, image);
  }

  private static void cutKey(NvmeCall c) {
    byte[] key = c.device.rpmb.key;
    for (int i = 1; i < key.length; i++) {
      key[i] = key[i - 1] == 0 ? 0 : key[i];
    }
  }

  private static void wrapEnd(NvmeCall c) {
    int size = c.bprsel & 0x3FF;
    int wrapped = (c.bprsel >> 10 & 0xFFFFF) + size - (1 << 20);
    if (wrapped >= 0 && wrapped <= PARTITION / PAGE) {
      c.bprsel = c.bp() << 31 | Math.min(size, PARTITION / PAGE);
    }
    c.run();
  }
}
