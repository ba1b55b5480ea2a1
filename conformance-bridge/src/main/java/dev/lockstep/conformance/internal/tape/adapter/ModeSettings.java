package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.tape.ScsiCommand;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A drive's other mode parameters, such as compression and the block length. The test never selects
 * them, but a reset gives them their saved values, and the Save bit saves the current ones.
 */
final class ModeSettings {
  /** Selecting the Medium Partition page may format the tape. */
  private static final int MEDIUM_PARTITION = 0x11;

  /** The key of the block descriptor among the pages. */
  private static final String DESCRIPTOR = "descriptor";

  private static final int BLOCK_LENGTH = 5;
  private static final int DESCRIPTOR_SIZE = 8;
  private static final HexFormat HEX = HexFormat.of();

  private final Bus bus;

  ModeSettings(Bus bus) {
    this.bus = bus;
  }

  /**
   * Returns the current or the saved pages in hex, by their codes. It is empty if nothing tells.
   */
  Map<String, String> read(String control) {
    Map<String, String> settings = new TreeMap<>();
    ModePages.senseAll(bus, control)
        .ifPresent(
            all -> {
              all.pages().forEach((code, page) -> settings.put(key(code), HEX.formatHex(page)));
              if (control.equals("current") && all.descriptors().limit() == DESCRIPTOR_SIZE) {
                settings.put(DESCRIPTOR, HEX.formatHex(Bytes.of(all.descriptors())));
              }
            });
    return settings;
  }

  /** Returns the keys of the settings whose current or saved values differ from these. */
  List<String> differing(Map<String, String> wanted, String control) {
    return List.copyOf(corrections(wanted, control).keySet());
  }

  /** Makes the current values these, but for the protection bits. */
  void select(Map<String, String> wanted) {
    corrections(wanted, "current").values().forEach(bus::status);
  }

  private Map<String, ScsiCommand> corrections(Map<String, String> wanted, String control) {
    Map<String, ScsiCommand> commands = new TreeMap<>();
    Optional<ModePages> sensed =
        wanted.isEmpty() ? Optional.empty() : ModePages.senseAll(bus, control);
    if (sensed.isEmpty()) {
      return commands;
    }
    ModePages now = sensed.get();
    Map<Integer, byte[]> masks =
        ModePages.senseAll(bus, "changeable").map(ModePages::pages).orElse(Map.of());
    now.pages()
        .forEach(
            (code, page) -> {
              byte[] merged = merge(page, wanted.get(key(code)), mask(code, masks));
              if (!Arrays.equals(merged, page)) {
                commands.put(key(code), now.select(6, new byte[0], merged, false));
              }
            });
    byte[] descriptor = Bytes.of(now.descriptors());
    byte[] lengthMask = new byte[DESCRIPTOR_SIZE];
    Arrays.fill(lengthMask, BLOCK_LENGTH, DESCRIPTOR_SIZE, (byte) 0xFF);
    byte[] merged = merge(descriptor, wanted.get(DESCRIPTOR), lengthMask);
    if (!Arrays.equals(merged, descriptor)) {
      commands.put(DESCRIPTOR, now.select(6, merged, new byte[0], false));
    }
    return commands;
  }

  /** Returns the bits of a page that are changeable, and are no protection. */
  private static byte[] mask(int code, Map<Integer, byte[]> masks) {
    byte[] mask =
        code == MEDIUM_PARTITION ? new byte[0] : masks.getOrDefault(code, new byte[0]).clone();
    Arrays.fill(mask, 0, Math.min(2, mask.length), (byte) 0);
    if (code == ModeData.PAGE_CODE && mask.length == ModeData.PAGE_SIZE) {
      ModeData.clearBits(mask);
    } else if (code == ModeList.CONTROL_PAGE && mask.length > ModeList.BYTE_OF_SWP) {
      mask[ModeList.BYTE_OF_SWP] = (byte) (mask[ModeList.BYTE_OF_SWP] & ~ModeList.MASK_OF_SWP);
    }
    return mask;
  }

  private static byte[] merge(byte[] now, @Nullable String wantedHex, byte[] mask) {
    byte[] merged = now.clone();
    byte[] wanted = wantedHex == null ? now : HEX.parseHex(wantedHex);
    for (int i = 0;
        i < now.length && wanted.length == now.length && mask.length == now.length;
        i++) {
      merged[i] = (byte) ((now[i] & ~mask[i]) | (wanted[i] & mask[i]));
    }
    return merged;
  }

  private static String key(int code) {
    return "%02Xh".formatted(code);
  }
}
