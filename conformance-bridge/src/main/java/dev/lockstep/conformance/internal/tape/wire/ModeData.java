package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.conformance.internal.adapter.Form;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What MODE SENSE returns for page 10h, and the parameter lists that are made by editing it. */
public final class ModeData {
  public static final List<String> BITS = List.of("SWP", "AssocWP", "PerstWP", "PermWP");

  /** Report Early Warning, which is bit 0 of its byte. Among the bits of a list, it is flipped. */
  public static final String REW = "REW";

  public static final int BYTE_OF_REW = 8;
  public static final int BYTE_OF_SWP = 10;
  public static final int PAGE_CODE = 0x10;
  public static final int PAGE_SIZE = 16;
  private static final int[] BYTE_OF_BIT = {BYTE_OF_SWP, 15, 15, 15};
  private static final int[] MASK_OF_BIT = {4, 4, 2, 1};
  private static final int TOP_BIT = 0x80;

  private final byte mediumType;
  private final byte deviceSpecific;
  private final byte[] descriptors;
  private final byte[] page;

  private ModeData(byte mediumType, byte deviceSpecific, byte[] descriptors, byte[] page) {
    this.mediumType = mediumType;
    this.deviceSpecific = deviceSpecific;
    this.descriptors = descriptors;
    this.page = page;
  }

  /** Returns a page that has just these protection bits, and nothing else. */
  public static byte[] mask(Collection<String> bits) {
    byte[] page = new byte[PAGE_SIZE];
    for (int i = 0; i < BITS.size(); i++) {
      page[BYTE_OF_BIT[i]] =
          (byte) (page[BYTE_OF_BIT[i]] | (bits.contains(BITS.get(i)) ? MASK_OF_BIT[i] : 0));
    }
    return page;
  }

  /** Returns where the header has the WP bit, which is the top one. */
  public static int byteOfWp(int cdbSize) {
    return cdbSize == 6 ? 2 : 3;
  }

  public static int headerSize(int cdbSize) {
    return cdbSize == 6 ? 4 : 8;
  }

  /** Decodes the data of a 6-byte or 10-byte MODE SENSE, unless it lacks a whole page 10h. */
  public static Optional<ModeData> decode(int cdbSize, byte[] data) {
    int header = headerSize(cdbSize);
    if (data.length < header) {
      return Optional.empty();
    }
    int wide = cdbSize == 6 ? 0 : 1;
    int start = header + (data[header - 1] & 0xFF) + wide * ((data[header - 2] & 0xFF) << 8);
    if (data.length < start + PAGE_SIZE
        || (data[start] & 0x7F) != PAGE_CODE
        || data[start + 1] != PAGE_SIZE - 2) {
      return Optional.empty();
    }
    return Optional.of(
        new ModeData(
            data[1 + wide],
            data[2 + wide],
            Arrays.copyOfRange(data, header, start),
            Arrays.copyOfRange(data, start, start + PAGE_SIZE)));
  }

  /** Does the same for an answer that may have other pages before it. */
  public static Optional<ModeData> among(int cdbSize, byte[] data) {
    ModeList list = new ModeList(cdbSize, data);
    return Optional.ofNullable(list.wholePages().get(PAGE_CODE))
        .flatMap(
            page -> {
              int start = headerSize(cdbSize) + list.descriptors().length;
              byte[] alone = Arrays.copyOf(data, start + page.length);
              System.arraycopy(page, 0, alone, start, page.length);
              return decode(cdbSize, alone);
            });
  }

  /** Returns the length that the data of MODE SENSE would have, given room. */
  public static int fullLength(int cdbSize, byte[] data) {
    if (data.length < 2) {
      return data.length;
    }
    return cdbSize == 6 ? (data[0] & 0xFF) + 1 : ByteBuffer.wrap(data).getChar(0) + 2;
  }

  /** Returns a list in a form. Other pages go before or after its last one, which is page 10h. */
  public static byte[] inForm(int cdbSize, byte[] plain, Form form, byte[] others) {
    int page = plain.length - PAGE_SIZE;
    int at = form.has(TapeVariant.CONTROL_LAST) ? plain.length : page;
    ByteBuffer list =
        ByteBuffer.allocate(plain.length + others.length)
            .put(plain, 0, at)
            .put(others)
            .put(plain, at, plain.length - at);
    if (form.has(TapeVariant.PS_SET)) {
      list.put(page, (byte) (list.get(page) | TOP_BIT));
    }
    if (form.has(TapeVariant.WP_SET)) {
      list.put(byteOfWp(cdbSize), (byte) (list.get(byteOfWp(cdbSize)) | TOP_BIT));
    }
    if (form.has(TapeVariant.LENGTH_SET)) {
      list.put(cdbSize == 6 ? 0 : 1, (byte) (list.limit() - (cdbSize == 6 ? 1 : 2)));
    }
    return list.array();
  }

  /** Clears the protection bits in the bytes of a page. */
  public static void clearBits(byte[] page) {
    for (int i = 0; i < BITS.size(); i++) {
      page[BYTE_OF_BIT[i]] = (byte) (page[BYTE_OF_BIT[i]] & ~MASK_OF_BIT[i]);
    }
  }

  /** Returns the protection bits that are 1, in the order of {@link #BITS}. */
  public Set<String> bits() {
    Set<String> bits = new LinkedHashSet<>();
    for (int i = 0; i < BITS.size(); i++) {
      if ((page[BYTE_OF_BIT[i]] & MASK_OF_BIT[i]) != 0) {
        bits.add(BITS.get(i));
      }
    }
    return bits;
  }

  /** Returns a number that stands for the protection bits and WP together. */
  public int protection() {
    int number = isWriteProtected() ? 1 : 0;
    for (int i = 0; i < BYTE_OF_BIT.length; i++) {
      number = 2 * number + ((page[BYTE_OF_BIT[i]] & MASK_OF_BIT[i]) == 0 ? 0 : 1);
    }
    return number;
  }

  public boolean isWriteProtected() {
    return (deviceSpecific & TOP_BIT) != 0;
  }

  public boolean hasRew() {
    return (page[BYTE_OF_REW] & 1) != 0;
  }

  public boolean isSaveable() {
    return (page[0] & TOP_BIT) != 0;
  }

  /** Returns the list that sets just these bits. PS, WP and the header's length are cleared. */
  public byte[] list(int cdbSize, boolean withDescriptors, Set<String> bits) {
    byte[] header = new byte[headerSize(cdbSize)];
    int wide = cdbSize == 6 ? 0 : 1;
    header[1 + wide] = mediumType;
    header[2 + wide] = (byte) (deviceSpecific & ~TOP_BIT);
    header[header.length - 1] = (byte) (withDescriptors ? descriptors.length : 0);
    byte[] edited = page.clone();
    edited[0] = PAGE_CODE;
    clearBits(edited);
    byte[] set = mask(bits);
    for (int i = 0; i < PAGE_SIZE; i++) {
      edited[i] = (byte) (edited[i] | set[i]);
    }
    edited[BYTE_OF_REW] = (byte) (edited[BYTE_OF_REW] ^ (bits.contains(REW) ? 1 : 0));
    ByteArrayOutputStream list = new ByteArrayOutputStream();
    list.writeBytes(header);
    list.write(descriptors, 0, withDescriptors ? descriptors.length : 0);
    list.writeBytes(edited);
    return list.toByteArray();
  }
}
