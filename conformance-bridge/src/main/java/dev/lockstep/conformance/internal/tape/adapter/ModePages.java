package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * The answer to a MODE SENSE of any pages, in its parts.
 *
 * @param header that of a MODE SELECT(6) which keeps the medium type and the buffered mode
 * @param pages the whole pages, by their codes. Subpages are left out
 */
public record ModePages(
    ByteBuffer header, boolean writeProtected, ByteBuffer descriptors, Map<Integer, byte[]> pages) {
  private static final int WIDE_ALLOCATION = 4096;

  /** Reads an answer, unless it is a refusal or lacks a whole header. */
  static Optional<ModePages> of(int cdbSize, ScsiResponse response) {
    byte[] data = response.data();
    int size = ModeData.headerSize(cdbSize);
    if (response.status() != 0 || data.length < size) {
      return Optional.empty();
    }
    int wide = cdbSize == 6 ? 0 : 1;
    int length = ModeData.fullLength(cdbSize, data);
    ModeList list =
        new ModeList(cdbSize, Arrays.copyOf(data, Math.min(data.length, Math.max(size, length))));
    byte[] header = {0, data[1 + wide], (byte) (data[2 + wide] & 0x7F), 0};
    return Optional.of(
        new ModePages(
            ByteBuffer.wrap(header),
            data[2 + wide] < 0,
            ByteBuffer.wrap(list.descriptors()),
            list.wholePages()));
  }

  /** Asks for one page, which a drive need not have. */
  static Optional<ModePages> sense(Bus bus, String control, int code) {
    return of(6, bus.insist(ModeCommands.senseCommand(6, true, control, code)));
  }

  /** Asks for all pages, which may not fit the answer to the short command. */
  static Optional<ModePages> senseAll(Bus bus, String control) {
    int values = ModeCommands.CONTROLS.indexOf(control);
    return of(10, bus.insist(Cdb.modeSense(10, true, values, ModeList.ALL_PAGES, WIDE_ALLOCATION)))
        .or(() -> sense(bus, control, ModeList.ALL_PAGES));
  }

  /** Returns whether a page is there, and has a bit set. */
  boolean has(int code, int index, int mask) {
    byte[] page = pages.get(code);
    return page != null && index < page.length && (page[index] & mask) != 0;
  }

  /** Returns the MODE SELECT that sends these descriptors and this page. Either may be empty. */
  ScsiCommand select(int cdbSize, byte[] blockDescriptors, byte[] page, boolean save) {
    int size = ModeData.headerSize(cdbSize);
    ByteBuffer list = ByteBuffer.allocate(size + blockDescriptors.length + page.length);
    list.put(ModeData.byteOfWp(cdbSize) - 1, header, 1, 2)
        .position(size - 1)
        .put((byte) blockDescriptors.length)
        .put(blockDescriptors)
        .put(page);
    if (page.length > 0) {
      list.put(size + blockDescriptors.length, (byte) (page[0] & ModeList.ALL_PAGES));
    }
    return Cdb.modeSelect(cdbSize, save, list.array());
  }
}
