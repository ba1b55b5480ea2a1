package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.TapeBatch7Layer.renewed;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Conforming drives that use the freedom of the standards in uncommon ways. */
final class TapeBatch7Sound {
  static final Map<String, Supplier<TapeDevice>> ALL =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.<String, Supplier<TapeDevice>>of(
                  "DESCRIPTOR_SENSE_WITH_CONTROL_PAGE", () -> renewed(DescriptorSense::new),
                  "STRICT_ABOUT_RESERVED_FIELDS", () -> renewed(Strict::new),
                  "NARROW_BLOCK_LIMITS_AND_LONG_SENSE", () -> renewed(NarrowBlocks::new),
                  "KEEPS_ATTENTIONS_AND_SPARES_DATA", () -> renewed(Conservative::new),
                  "BUSY_AFTER_MOVING_THE_TAPE", () -> renewed(Busy::new))));

  private TapeBatch7Sound() {}

  /** Has D_SENSE fixed at 1 in its Control page, so its sense data is made of descriptors. */
  private static final class DescriptorSense extends TapeBatch7Control {
    @Override
    int options() {
      return 0x04;
    }

    @Override
    ScsiResponse receive(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      if (cdb[0] == 0x03 && (cdb[1] & 1) != 0) {
        byte[] fixed = super.receive(initiator, patched(command, 4, 18).receiving(18)).data();
        return clipped(descriptors(fixed), cdb[4] & 0xFF, command);
      }
      ScsiResponse response = super.receive(initiator, command);
      byte[] sense = response.sense();
      // The reports of a reset and of changed parameters keep the fixed format in every mode.
      if (sense.length == 0 || sense[12] == 0x29 || sense[12] == 0x2A) {
        return response;
      }
      return ScsiResponse.of(response.status(), descriptors(sense), response.data());
    }

    private static byte[] descriptors(byte[] fixed) {
      byte flags = (byte) (fixed[2] & 0xE0);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.writeBytes(new byte[] {0x72, (byte) (fixed[2] & 0x0F), fixed[12], fixed[13], 0, 0, 0});
      out.writeBytes(flags == 0 ? new byte[] {0} : new byte[] {4, 0x04, 2, 0, flags});
      return out.toByteArray();
    }
  }

  /** Refuses every reserved bit and every option that it lacks, and cannot save. */
  private static final class Strict extends TapeBatch7Layer {
    Strict() {
      super(TapeAbility.SAVE);
    }

    @Override
    ScsiResponse perform(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      byte[] allowed = HexFormat.of().parseHex(allowed(cdb[0]));
      for (int i = 0; i < allowed.length; i++) {
        if ((cdb[i + 1] & ~allowed[i]) != 0) {
          return answer(Sense.BAD_CDB);
        }
      }
      if (cdb[0] == 0x1B && (cdb[4] & 5) == 5) {
        return answer(Sense.BAD_CDB); // It cannot load to the end of the tape.
      }
      int error = cdb[0] == 0x15 || cdb[0] == 0x55 ? judge(cdb, list(command)) : Sense.NONE;
      return error == Sense.NONE ? drive.execute(initiator, command) : answer(error);
    }

    /** Returns the bits that may be set in each byte after the operation code. */
    private static String allowed(int opcode) {
      return switch (opcode) {
        case 0x00 -> "00000000C0";
        case 0x01 -> "01000000C0";
        case 0x03 -> "000000FFC0";
        case 0x08 -> "03FFFFFFC0";
        case 0x0A, 0x12 -> "01FFFFFFC0";
        case 0x10 -> "00FFFFFFC0"; // Immed needs a buffered mode.
        case 0x11 -> "0FFFFFFFC0";
        case 0x15 -> "110000FFC0";
        case 0x19 -> "03000000C0";
        case 0x1A -> "08FFFFFFC0";
        case 0x1B -> "01000007C0";
        case 0x34 -> "0100000000000000C0";
        case 0x55 -> "110000000000FFFFC0";
        case 0x5A -> "18FFFF000000FFFFC0";
        default -> "";
      };
    }

    private static int judge(byte[] cdb, byte[] list) {
      int first = firstPage(cdb, list);
      if (first > list.length) {
        return Sense.NONE; // The drive behind judges a list that is empty or cut short.
      }
      boolean hasPage = first < list.length;
      if (hasPage && (cdb[1] & 0x10) == 0) {
        return Sense.BAD_CDB; // It has no vendor format to use without PF.
      }
      boolean reserved =
          list[0] != 0
              || ModeSense.isLong(cdb) && (list[1] | list[4] & 0xFE | list[5]) != 0
              || first + 16 <= list.length && list[first] < 0;
      return reserved ? Sense.BAD_LIST : Sense.NONE;
    }
  }

  /** Takes only the block lengths that READ BLOCK LIMITS reports, and pads its sense data. */
  private static final class NarrowBlocks extends TapeBatch7Layer {
    private static final int GRANULARITY = 2;
    private static final int SHORTEST = 4;
    private static final int LONGEST = 0xF000;
    private static final int SENSE_SIZE = 96;

    @Override
    ScsiResponse receive(int initiator, ScsiCommand command) {
      if (command.cdb()[0] == 0x03) {
        byte[] fixed = super.receive(initiator, patched(command, 4, 18).receiving(18)).data();
        return clipped(padded(fixed), command.cdb()[4] & 0xFF, command);
      }
      ScsiResponse response = super.receive(initiator, command);
      return response.status() == 0
          ? response
          : ScsiResponse.of(response.status(), padded(response.sense()), response.data());
    }

    @Override
    ScsiResponse perform(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      if (cdb[0] == 0x05) {
        ByteBuffer limits = ByteBuffer.allocate(6).putInt(GRANULARITY << 24 | LONGEST);
        return clipped(limits.putShort((short) SHORTEST).array(), 6, command);
      }
      int length = ByteBuffer.wrap(cdb).getInt(1) & 0xFFFFFF;
      boolean fits = length <= LONGEST && length % (1 << GRANULARITY) == 0;
      // Where protection or readiness also refuses the command, that is the error (OPEN-1).
      boolean writable = drive.deck.mounted && drive.deck.causes() == 0;
      return cdb[0] == Transport.WRITE && writable && !fits
          ? answer(Sense.BAD_CDB)
          : drive.execute(initiator, command);
    }

    private static byte[] padded(byte[] fixed) {
      byte[] sense = Arrays.copyOf(fixed, SENSE_SIZE);
      sense[7] = SENSE_SIZE - 8;
      Arrays.fill(sense, fixed.length, SENSE_SIZE, (byte) 0x27); // The vendor's bytes
      return sense;
    }
  }

  /** Takes the less common outcome of OPEN-13, OPEN-16, OPEN-17 and OPEN-18. */
  private static final class Conservative extends TapeBatch7Layer {
    @Override
    ScsiResponse perform(int initiator, ScsiCommand command) {
      byte[] cdb = command.cdb();
      Deck deck = drive.deck;
      if (cdb[0] == 0x03) {
        return clipped(Sense.fixed(drive.build, Sense.NONE, 0), cdb[4] & 0xFF, command);
      }
      boolean erases = cdb[0] == Transport.ERASE && deck.mounted && deck.causes() == 0;
      if (erases && (cdb[1] & 1) == 0 || cdb[0] == 0x1B && (cdb[4] & 1) == 0 && !deck.mounted) {
        return answer(Sense.NONE);
      }
      ScsiResponse response = drive.execute(initiator, command);
      if (erases) {
        deck.rewind();
      }
      return response;
    }

    @Override
    public void event(TapeEvent event) {
      int assoc = drive.deck.bits() & Cause.ASSOC;
      super.event(event);
      if (event == TapeEvent.RESET) {
        drive.deck.setBits(drive.deck.bits() | assoc);
        drive.deck.rewind();
      }
    }
  }

  /** Answers BUSY twice, with no sense data and no effect, while its servo settles. */
  private static final class Busy extends TapeBatch7Layer {
    private static final int BUSY = 0x08;

    private int settling;

    @Override
    ScsiResponse receive(int initiator, ScsiCommand command) {
      int opcode = command.cdb()[0];
      if (settling > 0 && opcode != 0x03 && opcode != 0x12) {
        settling--;
        return ScsiResponse.of(BUSY, new byte[0], new byte[0]);
      }
      ScsiResponse response = super.receive(initiator, command);
      if (response.status() == 0 && (opcode == 0x01 || opcode == 0x1B)) {
        settling = 2;
      }
      return response;
    }

    @Override
    public void event(TapeEvent event) {
      super.event(event);
      settling = event != TapeEvent.REMOVE && drive.deck.mounted ? 2 : 0;
    }
  }
}
