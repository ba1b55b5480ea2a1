package dev.lockstep.conformance.internal.tape.wire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The parts of the data of MODE SENSE or MODE SELECT, which may be cut or malformed anywhere.
 * Offsets may lie beyond the end.
 */
public final class ModeList {
  public static final int CONTROL_PAGE = 0x0A;
  public static final int ALL_PAGES = 0x3F;
  public static final int BYTE_OF_SWP = 4;
  public static final int MASK_OF_SWP = 0x08;

  private final byte[] bytes;
  private final int header;
  private final int firstPage;
  private final List<Integer> pages = new ArrayList<>();
  private final int end;

  public ModeList(int cdbSize, byte[] bytes) {
    this.bytes = bytes;
    header = ModeData.headerSize(cdbSize);
    firstPage = header + at(header - 1) + (cdbSize == 6 ? 0 : at(header - 2) << 8);
    int next = firstPage;
    while (next < bytes.length) {
      pages.add(next);
      next += (at(next) & 0x40) == 0 ? 2 + at(next + 1) : 4 + (at(next + 2) << 8 | at(next + 3));
    }
    end = next;
  }

  /** Returns the WP bit, if the header gets that far. */
  public Optional<Boolean> writeProtected() {
    int index = ModeData.byteOfWp(header == 4 ? 6 : 10);
    return index < bytes.length ? Optional.of(at(index) >= 0x80) : Optional.empty();
  }

  /** Returns the whole pages 10h of the usual length, each behind a bare 4-byte header. */
  public List<ModeData> configurations() {
    return pages.stream()
        .filter(page -> page + ModeData.PAGE_SIZE <= bytes.length)
        .map(
            page -> {
              byte[] alone = new byte[4 + ModeData.PAGE_SIZE];
              System.arraycopy(bytes, page, alone, 4, ModeData.PAGE_SIZE);
              return ModeData.decode(6, alone);
            })
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns the SWP bit of each Control page that gets that far. Its subpages have none. */
  public List<Boolean> controls() {
    return pages.stream()
        .filter(page -> (at(page) & 0x7F) == CONTROL_PAGE)
        .filter(page -> BYTE_OF_SWP < Math.min(2 + at(page + 1), bytes.length - page))
        .map(page -> (at(page + BYTE_OF_SWP) & MASK_OF_SWP) != 0)
        .toList();
  }

  /** Returns the block descriptors, as far as they are there. */
  public byte[] descriptors() {
    return Arrays.copyOfRange(
        bytes, Math.min(header, bytes.length), Math.min(firstPage, bytes.length));
  }

  /** Returns the pages that are whole and no subpages, by their codes. */
  public Map<Integer, byte[]> wholePages() {
    Map<Integer, byte[]> whole = new TreeMap<>();
    for (int page : pages) {
      int next = page + 2 + at(page + 1);
      if ((at(page) & 0x40) == 0 && next <= bytes.length) {
        whole.putIfAbsent(at(page) & 0x3F, Arrays.copyOfRange(bytes, page, next));
      }
    }
    return whole;
  }

  /** Returns the specification's name for the list, unless it has a page and is well formed. */
  public Optional<String> flaw() {
    if (bytes.length <= header && firstPage == header) {
      return Optional.of(
          bytes.length == 0
              ? "empty"
              : bytes.length < header ? "cut in the header" : "header only");
    } else if (bytes.length < firstPage) {
      return Optional.of(bytes.length < header ? "cut in the header" : "cut in the descriptor");
    } else if (pages.isEmpty()) {
      return Optional.of("header only");
    }
    int length = firstPage + 1 < bytes.length ? at(firstPage + 1) : ModeData.PAGE_SIZE - 2;
    if ((at(firstPage) & 0x7F) == ModeData.PAGE_CODE && length != ModeData.PAGE_SIZE - 2) {
      boolean whole = length > ModeData.PAGE_SIZE - 2 && end == bytes.length;
      return Optional.of(whole ? "wrong page length" : "short page length");
    }
    return end > bytes.length ? Optional.of("cut in the page") : Optional.empty();
  }

  /** Returns whether, as far as it goes, this is a page that was sensed, with these bits. */
  public boolean repeats(ModeData sensed, Set<String> bits) {
    byte[] expected = sensed.list(header == 4 ? 6 : 10, firstPage > header, bits);
    return bytes.length <= expected.length
        && Arrays.equals(bytes, 0, bytes.length, expected, 0, bytes.length);
  }

  private int at(int index) {
    return index < bytes.length ? bytes[index] & 0xFF : 0;
  }
}
