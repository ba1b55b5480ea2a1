package dev.lockstep.conformance.internal.namespace.wire;

import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.nvme.AdminCommand;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds the commands for a namespace, which {@link Op} tells apart. */
public final class Commands {
  /** The id of the feature Namespace Write Protection Config. */
  public static final int PROTECTION = 0x84;

  /** The NSID that stands for every namespace. */
  public static final int BROADCAST = -1;

  public static final int WRITABLE = 0;
  public static final int PROTECTED = 1;
  public static final int UNTIL_POWER_CYCLE = 2;
  public static final int PERMANENT = 3;

  public static final int FLUSH = 0x00;
  public static final int WRITE = 0x01;
  public static final int READ = 0x02;
  public static final int WRITE_UNCORRECTABLE = 0x04;
  public static final int COMPARE = 0x05;
  public static final int WRITE_ZEROES = 0x08;
  public static final int DATASET = 0x09;
  public static final int VERIFY = 0x0C;
  public static final int COPY = 0x19;

  /** Force Unit Access, in CDW12. */
  public static final int FUA = 1 << 30;

  // The attributes of Dataset Management.
  public static final int FOR_READING = 1;
  public static final int FOR_WRITING = 2;
  public static final int DEALLOCATE = 4;

  // The actions of Sanitize.
  public static final int BLOCK_ERASE = 2;
  public static final int OVERWRITE = 3;
  public static final int CRYPTO_ERASE = 4;

  public static final int CNS_NAMESPACE = 0x00;
  public static final int CNS_LIST = 0x02;
  public static final int CNS_DESCRIPTORS = 0x03;
  public static final int CNS_INDEPENDENT = 0x08;

  /** The bit of the Critical Warning, which is the first byte of its log page. */
  public static final int ALL_MEDIA_READ_ONLY = 0x08;

  public static final int MANAGEMENT = 0x0D;
  public static final int SANITIZE = 0x84;
  static final int HEALTH_LOG = 0x02;
  static final int SELECT_DELETE = 1;
  private static final int SES_SHIFT = 9;
  private static final int RETAIN_EVENT = 1 << 15;

  private Commands() {}

  public static AdminCommand set(int nsid, int state, boolean save) {
    return AdminCommands.setFeatures(PROTECTION, save, state).withNsid(nsid);
  }

  public static AdminCommand get(int nsid, int select) {
    return AdminCommands.getFeatures(PROTECTION, select).withNsid(nsid);
  }

  public static AdminCommand identify(int cns, int nsid) {
    return AdminCommands.IDENTIFY_CONTROLLER.withCdw(10, cns).withNsid(nsid);
  }

  /** Returns a read of the SMART log that leaves the host its asynchronous events. */
  public static AdminCommand health() {
    AdminCommand read = AdminCommands.getLog(HEALTH_LOG, 0, 0, 512).withNsid(BROADCAST);
    return read.withCdw(10, read.cdw(10) | RETAIN_EVENT);
  }

  /** Takes the other fields of CDW10 as {@link NamespaceData#format} gives them. */
  public static AdminCommand format(int nsid, int ses, int format) {
    return AdminCommand.of(AdminCommands.FORMAT)
        .withNsid(nsid)
        .withCdw(10, format | ses << SES_SHIFT);
  }

  /** Returns a Sanitize, which overwrites just once if it does. */
  public static AdminCommand sanitize(int action) {
    return AdminCommand.of(SANITIZE).withCdw(10, action | (action == OVERWRITE ? 1 << 4 : 0));
  }

  public static AdminCommand delete(int nsid) {
    return AdminCommand.of(MANAGEMENT).withNsid(nsid).withCdw(10, SELECT_DELETE);
  }

  /** Returns an I/O command for some blocks, with no data yet. */
  public static AdminCommand io(int opcode, int nsid, Blocks blocks) {
    return AdminCommand.of(opcode)
        .withNsid(nsid)
        .withCdw(10, (int) blocks.first())
        .withCdw(11, (int) (blocks.first() >>> 32))
        .withCdw(12, (int) blocks.count() - 1);
  }

  public static AdminCommand dataset(int nsid, int attributes, List<Blocks> ranges) {
    return AdminCommand.of(DATASET)
        .withNsid(nsid)
        .withCdw(10, ranges.size() - 1)
        .withCdw(11, attributes)
        .sending(Blocks.listOf(ranges));
  }

  /** Returns a Copy of block 0 to another. A descriptor of zeros names just that block. */
  public static AdminCommand copy(int nsid, long to) {
    return io(COPY, nsid, new Blocks(to, 1)).sending(new byte[32]);
  }

  public static AdminCommand flush(int nsid) {
    return AdminCommand.of(FLUSH).withNsid(nsid);
  }

  /** Returns the actions of Sanitize that a controller has, the quickest first. */
  public static List<Integer> sanitizeActions(IdentifyData id) {
    return Stream.of(
            Map.entry(BLOCK_ERASE, Field.BLOCK_ERASE),
            Map.entry(CRYPTO_ERASE, Field.CRYPTO_ERASE),
            Map.entry(OVERWRITE, Field.SANITIZE_OVERWRITE))
        .filter(action -> id.has(action.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public static int state(AdminCommand set) {
    return set.cdw(11) & 7;
  }

  public static boolean saves(AdminCommand set) {
    return set.cdw(10) < 0;
  }

  public static int select(AdminCommand get) {
    return get.cdw(10) >> 8 & 7;
  }

  public static int ses(AdminCommand format) {
    return format.cdw(10) >> SES_SHIFT & 7;
  }

  static boolean erases(AdminCommand sanitize) {
    int action = sanitize.cdw(10) & 7;
    return action >= BLOCK_ERASE && action <= CRYPTO_ERASE;
  }
}
