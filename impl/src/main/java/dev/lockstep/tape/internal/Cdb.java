package dev.lockstep.tape.internal;

/** The fields of a whole command descriptor block. Reserved bits and IMMED are ignored. */
public final class Cdb {

  /** The values that MODE SENSE asks for, in the order of their codes. */
  public enum PageControl {
    CURRENT,
    CHANGEABLE,
    DEFAULT,
    SAVED
  }

  /** What SPACE counts. */
  public enum SpaceCode {
    BLOCKS,
    FILEMARKS,
    END_OF_DATA,
    UNSUPPORTED
  }

  private static final int ALL_PAGES = 0x3F;
  private static final int ALL_SUBPAGES = 0xFF;

  private final Opcode opcode;
  private final byte[] bytes;

  public Cdb(Opcode opcode, byte[] bytes) {
    this.opcode = opcode;
    this.bytes = bytes;
  }

  public Opcode opcode() {
    return opcode;
  }

  /** Returns the allocation length, or the parameter list length of MODE SELECT. */
  public int dataLength() {
    return switch (opcode) {
      case INQUIRY -> number(3, 2);
      case MODE_SENSE_10, MODE_SELECT_10 -> number(7, 2);
      default -> number(4, 1);
    };
  }

  public boolean asksForVitalProductData() {
    return bit(1, 0);
  }

  /** Returns the page code of INQUIRY, which must be 0 for the standard data. */
  public int inquiryPage() {
    return number(2, 1);
  }

  public boolean asksForDescriptorSense() {
    return bit(1, 0);
  }

  public boolean fixed() {
    return bit(1, 0);
  }

  public boolean suppressIncorrectLength() {
    return bit(1, 1);
  }

  /** Returns the bytes or fixed blocks of READ and WRITE, or the count of WRITE FILEMARKS. */
  public int transferLength() {
    return number(2, 3);
  }

  public boolean writeSetmarks() {
    return bit(1, 1);
  }

  public SpaceCode spaceCode() {
    return switch (bytes[1] & 0x0F) {
      case 0 -> SpaceCode.BLOCKS;
      case 1 -> SpaceCode.FILEMARKS;
      case 3 -> SpaceCode.END_OF_DATA;
      default -> SpaceCode.UNSUPPORTED;
    };
  }

  /** Returns the count of SPACE, which is negative towards BOP. */
  public int spaceCount() {
    return number(2, 3) << 8 >> 8;
  }

  public boolean asksForShortPosition() {
    return (bytes[1] & 0x1F) <= 1;
  }

  /** Hold is ignored: an unloaded cartridge always stays in the drive. */
  public boolean load() {
    return bit(4, 0);
  }

  public ModeHeader modeHeader() {
    return opcode.cdbLength() == 6 ? ModeHeader.SHORT : ModeHeader.LONG;
  }

  public boolean pageFormat() {
    return bit(1, 4);
  }

  public boolean savePages() {
    return bit(1, 0);
  }

  public boolean disableBlockDescriptors() {
    return bit(1, 3);
  }

  public PageControl pageControl() {
    return PageControl.values()[number(2, 1) >> 6];
  }

  /** Returns whether MODE SENSE asks for a page, by its code or as one of all pages. */
  public boolean asksForPage(int code) {
    int page = bytes[2] & 0x3F;
    int subpage = number(3, 1);
    return (page == code || page == ALL_PAGES) && (subpage == 0 || subpage == ALL_SUBPAGES);
  }

  private boolean bit(int index, int bit) {
    return (bytes[index] >> bit & 1) != 0;
  }

  private int number(int start, int length) {
    int value = 0;
    for (int index = start; index < start + length; index++) {
      value = value << 8 | Byte.toUnsignedInt(bytes[index]);
    }
    return value;
  }
}
