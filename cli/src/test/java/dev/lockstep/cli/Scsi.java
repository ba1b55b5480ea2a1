package dev.lockstep.cli;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.HexFormat;

/** Raw SCSI commands and their results, as text. */
final class Scsi {
  static final ScsiCommand TEST_UNIT_READY = cdb("00 00 00 00 00 00");
  static final ScsiCommand REWIND = cdb("01 00 00 00 00 00");
  static final ScsiCommand SENSE_PAGE = cdb("1A 08 10 00 FF 00").receiving(255);

  private Scsi() {}

  static ScsiCommand cdb(String hex) {
    return ScsiCommand.of(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  static ScsiCommand write(byte[] record) {
    return cdb("0A 00 %06X 00".formatted(record.length)).sending(record);
  }

  static ScsiCommand read(int length) {
    return cdb("08 00 %06X 00".formatted(length)).receiving(length);
  }

  /** Returns GOOD, or the sense key, ASC and ASCQ as in 7/27/00. */
  static String result(ScsiResponse response) {
    byte[] sense = response.sense();
    return response.status() == 0
        ? "GOOD"
        : "%X/%02X/%02X".formatted(sense[2] & 15, sense[12], sense[13]);
  }
}
