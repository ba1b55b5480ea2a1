package dev.lockstep.conformance.independent;

import dev.lockstep.conformance.independent.TapeBatch8Pages.Flaw;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Conforming drives with unusual habits. */
final class TapeBatch8Sound {
  private static final Set<TapeAbility> EVERYTHING = EnumSet.allOf(TapeAbility.class);

  private TapeBatch8Sound() {}

  /** Checks reserved CDB bits and the header of a list, and takes no block of 64 KiB or more. */
  static TapeDevice strict() {
    return around(
        build(EVERYTHING, "UNCLEARED_FIELDS=refused", "RECORDING_WHILE_PROTECTED=refused"),
        Strict::new);
  }

  /** Has D_SENSE set for good in its Control page. */
  static TapeDevice descriptorSense() {
    return around(
        build(EVERYTHING, "UNCLEARED_FIELDS=ignored", "SENSE_DETAIL=full"), DescriptorSense::new);
  }

  /** Has pages before and after page 10h, and long sense data with bytes of its vendor's. */
  static TapeDevice talkative() {
    return around(
        build(EVERYTHING, "SEVERAL_ATTENTIONS=all", "TOLD_OF_MOUNT=everybody"), Talkative::new);
  }

  /** Is busy for a few commands after a restart or a mount. */
  static TapeDevice busy() {
    return around(build(EVERYTHING, "POSITION_AT_RESET=rewound", "ASSOC_AT_RESET=kept"), Busy::new);
  }

  /** Has only PermWP and the Control page's SWP, saves nothing, and never names a cause. */
  static TapeDevice sparse() {
    Set<TapeAbility> abilities =
        EnumSet.of(TapeAbility.PERM, TapeAbility.TWO_INITIATORS, TapeAbility.TWO_VOLUMES);
    return around(
        build(abilities, "NAMED_CAUSE=last", "OTHER_PAGE_BYTES=zero", "BLOCK_DESCRIPTOR=absent"),
        drive -> new TapeBatch8Pages(drive, Flaw.NONE));
  }

  private static TapeDevice around(TapeBuild build, Function<Drive, TapeDevice> layer) {
    return new TapeBatch8Shell(() -> layer.apply(new Drive(build)));
  }

  /** Returns the first seeded build that always takes these outcomes. */
  private static TapeBuild build(Set<TapeAbility> abilities, String... outcomes) {
    for (long seed = 0; ; seed++) {
      Choices choices = Choices.drawn(TapePoint.values(), new SplittableRandom(seed));
      String text = choices + ",";
      if (!text.contains("varies") && Arrays.stream(outcomes).allMatch(o -> has(text, o))) {
        return new TapeBuild(abilities, choices, null);
      }
    }
  }

  private static boolean has(String choices, String outcome) {
    return choices.contains(" " + outcome + ",");
  }

  private static ScsiResponse clipped(byte[] data, int allocation, ScsiCommand command) {
    int length = Math.min(data.length, Math.min(allocation, command.length()));
    return ScsiResponse.good(Arrays.copyOf(data, length));
  }

  private static final class Strict extends TapeBatch8Shell {
    private static final int MAX_BLOCK = 0xFFFF;

    /** The bits that may be set in each CDB. */
    private static final Map<Integer, String> USAGE =
        Map.ofEntries(
            Map.entry(0x00, "FF00000000C0"),
            Map.entry(0x01, "FF01000000C0"),
            Map.entry(0x05, "FF00000000C0"),
            Map.entry(0x08, "FF03FFFFFFC0"),
            Map.entry(0x0A, "FF01FFFFFFC0"),
            Map.entry(0x10, "FF01FFFFFFC0"),
            Map.entry(0x11, "FF0FFFFFFFC0"),
            Map.entry(0x15, "FF110000FFC0"),
            Map.entry(0x19, "FF03000000C0"),
            Map.entry(0x1A, "FF08FFFFFFC0"),
            Map.entry(0x1B, "FF0100000FC0"),
            Map.entry(0x34, "FF1F0000000000FFFFC0"),
            Map.entry(0x55, "FF110000000000FFFFC0"),
            Map.entry(0x5A, "FF18FFFF000000FFFFC0"));

    private final Drive drive;

    Strict(Drive drive) {
      super(() -> drive);
      this.drive = drive;
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      if (isRunt(cdb) || drive.attentions.isDue(initiator) || !USAGE.containsKey(cdb[0] & 0xFF)) {
        return drive.execute(initiator, command);
      }
      byte[] usage = HexFormat.of().parseHex(USAGE.get(cdb[0] & 0xFF));
      boolean bad = cdb[0] == 0x0A && (ByteBuffer.wrap(cdb).getInt(1) & 0xFFFFFF) > MAX_BLOCK;
      for (int i = 0; i < usage.length; i++) {
        bad |= (cdb[i] & ~usage[i]) != 0;
      }
      if (bad) {
        return Sense.response(drive.build, Sense.BAD_CDB);
      }
      if (cdb[0] == 0x05) { // READ BLOCK LIMITS
        byte[] limits = ByteBuffer.allocate(6).putInt(MAX_BLOCK).putShort((short) 1).array();
        return clipped(limits, limits.length, command);
      }
      return drive.execute(initiator, command);
    }
  }

  private static final class DescriptorSense extends TapeBatch8Shell {
    DescriptorSense(Drive drive) {
      super(() -> new TapeBatch8Pages(drive, Flaw.NONE, "0A0A04000000000000000000"));
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      if (!isRunt(cdb) && cdb[0] == 0x03 && (cdb[1] & 1) != 0) {
        ScsiCommand whole = ScsiCommand.of(new byte[] {3, 0, 0, 0, 18, 0}).receiving(18);
        return clipped(convert(super.execute(initiator, whole).data()), cdb[4] & 0xFF, command);
      }
      ScsiResponse response = super.execute(initiator, command);
      return response.status() == 0
          ? response
          : ScsiResponse.of(response.status(), convert(response.sense()), response.data());
    }

    private static byte[] convert(byte[] fixed) {
      if (fixed[12] == 0x29 || fixed[12] == 0x2A) {
        return fixed; // These two can reach a host that does not know the format yet.
      }
      ByteBuffer sense = ByteBuffer.allocate(28);
      sense.put((byte) 0x72).put((byte) (fixed[2] & 0x0F)).put(fixed, 12, 2).putInt(0);
      if (fixed[0] < 0) {
        sense.putInt(0x000A8000).putLong(ByteBuffer.wrap(fixed).getInt(3)); // The residue
      }
      if (fixed[14] != 0) {
        sense.putInt(0x03020000 | fixed[14] & 0xFF); // The field-replaceable unit
      }
      if ((fixed[2] & 0xE0) != 0) {
        sense.putInt(0x04020000 | fixed[2] & 0xE0); // Filemark, end of medium, wrong length
      }
      sense.put(7, (byte) (sense.position() - 8));
      return Arrays.copyOf(sense.array(), sense.position());
    }
  }

  private static final class Talkative extends TapeBatch8Shell {
    private static final int SENSE_LENGTH = 96;

    private int commands;

    Talkative(Drive drive) {
      super(
          () ->
              new TapeBatch8Pages(
                  drive,
                  Flaw.NONE,
                  "010A08100000000010000000",
                  "020E100E000000000000000000000000",
                  "0F0E0000000000000000000000000000",
                  "1C0A08000000000000000000",
                  "2412100EFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF"));
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand command) {
      commands++;
      byte[] cdb = command.cdb();
      if (!isRunt(cdb) && cdb[0] == 0x03) {
        ScsiCommand whole = ScsiCommand.of(new byte[] {3, 0, 0, 0, 18, 0}).receiving(18);
        return clipped(extend(super.execute(initiator, whole).data()), cdb[4] & 0xFF, command);
      }
      ScsiResponse response = super.execute(initiator, command);
      return response.status() == 0
          ? response
          : ScsiResponse.of(response.status(), extend(response.sense()), response.data());
    }

    /** Adds a count of commands, so that no two reports are alike. */
    private byte[] extend(byte[] fixed) {
      ByteBuffer sense = ByteBuffer.allocate(SENSE_LENGTH).put(fixed).putInt(commands);
      return sense.put(7, (byte) (SENSE_LENGTH - 8)).array();
    }
  }

  private static final class Busy extends TapeBatch8Shell {
    private static final int BUSY = 0x08;
    private static final int DELAY = 2;

    private final Drive drive;
    private int left;

    Busy(Drive drive) {
      super(() -> drive);
      this.drive = drive;
    }

    @Override
    public ScsiResponse execute(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      if (left > 0 && !isRunt(cdb) && cdb[0] != 0x03 && cdb[0] != 0x12) {
        left--;
        return ScsiResponse.of(BUSY, new byte[0], new byte[0]);
      }
      boolean mounted = drive.deck.mounted;
      ScsiResponse response = drive.execute(initiator, command);
      if (!mounted && drive.deck.mounted) {
        left = DELAY;
      }
      return response;
    }

    @Override
    public void event(TapeEvent event) {
      super.event(event);
      left = event == TapeEvent.REMOVE ? 0 : DELAY;
    }

    @Override
    public void insert(int volume, boolean tab) {
      super.insert(volume, tab);
      left = DELAY;
    }
  }
}
