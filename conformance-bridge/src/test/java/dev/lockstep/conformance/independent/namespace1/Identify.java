package dev.lockstep.conformance.independent.namespace1;

import dev.lockstep.conformance.independent.namespace1.Profile.Ability;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;

/** The Identify data structures. */
final class Identify {
  static final int SIZE = 4096;
  static final int MDTS = 6;

  private Identify() {}

  static byte[] controller(Profile p, int port) {
    ByteBuffer data = Rpmb.view(new byte[SIZE]);
    String names = String.format("%-20s%-40s%-8s", "0001", "Namespace emulator", "1.0");
    data.put(4, names.getBytes(StandardCharsets.US_ASCII));
    data.put(76, (byte) (p.ports() > 1 ? 3 : 0)); // CMIC
    data.put(77, (byte) MDTS);
    data.putShort(78, (short) (port + 1)); // CNTLID
    data.putInt(80, 0x20300); // VER
    data.putInt(96, bit(p, Ability.MULTI_DOMAIN, 10)); // CTRATT
    data.put(102, (byte) 1); // BPCAP
    data.put(111, (byte) 1); // CNTRLTYPE
    int oacs = bit(p, Ability.RPMB, 0) | bit(p, Ability.FORMAT, 1) | bit(p, Ability.DELETE, 3);
    data.putShort(256, (short) oacs);
    data.putInt(312, bit(p, Ability.RPMB, 0)); // RPMBS
    data.putInt(328, bit(p, Ability.SANITIZE, 0) | bit(p, Ability.SANITIZE, 1)); // SANICAP
    data.put(512, (byte) 0x66).put(513, (byte) 0x44); // SQES, CQES
    data.putInt(516, p.highestNsid()); // NN
    int oncs =
        bit(p, Ability.COMPARE, 0)
            | bit(p, Ability.DATASET_MANAGEMENT, 2)
            | bit(p, Ability.WRITE_ZEROES, 3)
            | bit(p, Ability.SSFS, 4)
            | bit(p, Ability.VERIFY, 7);
    data.putShort(520, (short) oncs);
    data.put(524, (byte) p.fna());
    data.put(525, (byte) (bit(p, Ability.CACHE, 0) | bit(p, Ability.BROADCAST_FLUSH, 1) | 4));
    data.put(531, (byte) p.nwpc());
    return data.array();
  }

  static byte[] namespace(Profile p, boolean writeProtected) {
    ByteBuffer data = Rpmb.view(new byte[SIZE]);
    data.putLong(0, Volume.BLOCKS).putLong(8, Volume.BLOCKS).putLong(16, Volume.BLOCKS);
    data.put(30, (byte) (p.ports() > 1 ? 1 : 0)); // NMIC
    data.put(33, (byte) (1 | bit(p, Ability.WRITE_ZEROES, 3))); // DLFEAT
    data.put(99, (byte) (writeProtected ? 1 : 0)); // NS-17
    data.put(130, (byte) Integer.numberOfTrailingZeros(p.blockSize()));
    return data.array();
  }

  static byte[] independentNamespace(Profile p, boolean writeProtected) {
    byte[] data = new byte[SIZE];
    data[1] = (byte) (p.ports() > 1 ? 1 : 0); // NMIC
    data[8] = (byte) (writeProtected ? 1 : 0); // NS-17
    data[14] = 1; // NSTAT
    return data;
  }

  static byte[] list(Collection<Integer> nsids, int after) {
    ByteBuffer data = Rpmb.view(new byte[SIZE]);
    nsids.stream().filter(n -> Integer.compareUnsigned(n, after) > 0).forEach(data::putInt);
    return data.array();
  }

  private static int bit(Profile p, Ability ability, int position) {
    return p.has(ability) ? 1 << position : 0;
  }
}
