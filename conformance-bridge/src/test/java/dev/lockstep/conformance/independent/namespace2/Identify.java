package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The Identify data structures, as one controller reports them. */
record Identify(Subsystem subsystem, Firmware firmware, int port) {
  Completion answer(AdminCommand command) {
    int cns = command.cdw(10) & 0xFF;
    int nsid = command.nsid();
    ByteBuffer page = Bytes.zeros(4096);
    int status =
        switch (cns) {
          case 0x00 -> namespace(page, nsid, false);
          case 0x01 -> controller(page);
          case 0x02 -> list(page, nsid);
          case 0x08 ->
              firmware.has(Trait.INDEPENDENT_IDENTIFY)
                  ? namespace(page, nsid, true)
                  : Status.INVALID_FIELD;
          default -> Status.INVALID_FIELD;
        };
    return status == Status.OK ? Bytes.reply(command, page.array()) : Completion.of(status);
  }

  private int controller(ByteBuffer page) {
    String names = String.format("%-20s%-40s%-8s", "1", firmware.model(), "1.0");
    page.put(4, names.getBytes(StandardCharsets.US_ASCII));
    page.put(76, (byte) (firmware.has(Trait.TWO_CONTROLLERS) ? 3 : 0)); // CMIC
    page.put(77, (byte) DataPath.MDTS);
    page.putShort(78, (short) (port + 1)); // CNTLID
    boolean recent = firmware.has(Trait.INDEPENDENT_IDENTIFY) || firmware.has(Trait.MULTI_DOMAIN);
    page.putInt(80, recent ? 0x20300 : 0x10400); // VER
    page.putInt(96, firmware.bit(Trait.MULTI_DOMAIN, 10)); // CTRATT
    page.put(111, (byte) 1); // CNTRLTYPE
    boolean rpmb = firmware.optionalStates() != 0;
    int oacs = (rpmb ? 1 : 0) | firmware.bit(Trait.FORMAT, 1) | firmware.bit(Trait.MANAGEMENT, 3);
    page.putShort(256, (short) oacs);
    page.putInt(312, rpmb ? 1 : 0); // RPMBS
    page.putInt(328, firmware.has(Trait.SANITIZE) ? 3 : 0); // SANICAP
    page.putShort(356, (short) (firmware.has(Trait.MULTI_DOMAIN) ? port + 1 : 0)); // Domain
    page.put(512, (byte) 0x66).put(513, (byte) 0x44); // SQES, CQES
    page.putInt(516, firmware.highestNsid()); // NN
    int oncs =
        firmware.bit(Trait.COMPARE, 0)
            | firmware.bit(Trait.DATASET, 2)
            | firmware.bit(Trait.WRITE_ZEROES, 3)
            | firmware.bit(Trait.SAVE_SELECT, 4)
            | firmware.bit(Trait.VERIFY, 7);
    page.putShort(520, (short) oncs);
    int fna =
        firmware.bit(Trait.FORMAT_HITS_ALL, 0)
            | firmware.bit(Trait.ERASE_HITS_ALL, 1)
            | firmware.bit(Trait.FORMAT, 2)
            | firmware.bit(Trait.NO_FORMAT_BROADCAST, 3);
    page.put(524, (byte) fna);
    int vwc = firmware.bit(Trait.WRITE_CACHE, 0) | firmware.bit(Trait.FLUSH_ALL, 1) | 4;
    page.put(525, (byte) vwc);
    page.put(531, (byte) (1 | firmware.optionalStates() << 1)); // NWPC
    return Status.OK;
  }

  private int list(ByteBuffer page, int after) {
    if (after == Subsystem.BROADCAST || after == Subsystem.BROADCAST - 1) {
      return Status.INVALID_NAMESPACE;
    }
    for (Namespace namespace : subsystem.named(port, Subsystem.BROADCAST)) {
      if (Integer.compareUnsigned(namespace.nsid, after) > 0) {
        page.putInt(namespace.nsid);
      }
    }
    return Status.OK;
  }

  private int namespace(ByteBuffer page, int nsid, boolean independent) {
    boolean common = nsid == Subsystem.BROADCAST && firmware.has(Trait.MANAGEMENT);
    if (!common && !subsystem.isValid(nsid)) {
      return Status.INVALID_NAMESPACE;
    }
    Namespace namespace = subsystem.active(port, nsid);
    if (common || namespace != null) {
      page.put(independent ? 1 : 30, (byte) firmware.bit(Trait.TWO_CONTROLLERS, 0)); // NMIC
      if (!independent) {
        page.put(130, (byte) firmware.blockShift()); // LBADS of format 0
      }
    }
    if (namespace == null) {
      return Status.OK;
    }
    byte attributes = (byte) (namespace.isProtected() ? 1 : 0);
    if (independent) {
      page.put(8, firmware.has(Fault.INDEPENDENT_ATTRIBUTE_CLEAR) ? 0 : attributes);
      page.put(14, (byte) 1); // NSTAT
    } else {
      page.putLong(namespace.blocks).putLong(namespace.blocks).putLong(namespace.blocks);
      int blank = firmware.has(Trait.BLANK_IS_ONES) ? 2 : 1;
      page.put(33, (byte) (firmware.has(Trait.BLANK_UNREPORTED) ? 0 : blank)); // DLFEAT
      page.put(99, attributes);
    }
    return Status.OK;
  }
}
