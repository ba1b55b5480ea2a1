package dev.lockstep.nvme.reference;

import dev.lockstep.nvme.internal.FirmwareDownload;
import java.util.BitSet;

/** The pieces of an image that have been downloaded and not discarded. */
final class DownloadedImage {
  private final byte[] bytes;
  private final BitSet dwordsHeld = new BitSet();
  private int lastPort;
  private boolean committed;

  DownloadedImage(int size) {
    bytes = new byte[size];
  }

  boolean isEmpty() {
    return dwordsHeld.isEmpty();
  }

  boolean isWhole() {
    return dwordsHeld.nextClearBit(0) * Integer.BYTES == bytes.length;
  }

  /** Returns the offset of the piece that is next in order. */
  int end() {
    return dwordsHeld.length() * Integer.BYTES;
  }

  /** Returns the controller that took the last piece. */
  int lastPort() {
    return lastPort;
  }

  /** Returns whether a commit has come since the last piece. */
  boolean isCommitted() {
    return committed;
  }

  void add(int port, FirmwareDownload piece, byte[] data) {
    System.arraycopy(data, 0, bytes, (int) piece.offset(), (int) piece.length());
    dwordsHeld.set((int) (piece.offset() / Integer.BYTES), (int) (piece.end() / Integer.BYTES));
    lastPort = port;
  }

  void markCommitted() {
    committed = true;
  }

  void discard() {
    dwordsHeld.clear();
    committed = false;
  }

  /** Returns the bytes of an image that is whole. */
  byte[] copy() {
    return bytes.clone();
  }

  /** Copies each piece to its place, and leaves the bytes between them alone. */
  void copyTo(byte[] contents) {
    int first = dwordsHeld.nextSetBit(0); // UP-9: discarded data is never copied
    while (first >= 0) {
      int end = dwordsHeld.nextClearBit(first);
      int offset = first * Integer.BYTES;
      System.arraycopy(bytes, offset, contents, offset, (end - first) * Integer.BYTES);
      first = dwordsHeld.nextSetBit(end);
    }
  }
}
