package dev.lockstep.conformance.independent;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;

/** What one subsystem is made of. The fault of a sound one is null. */
record NvmeBuild(
    NvmeProfile profile,
    Set<NvmeAbility> abilities,
    int mdts,
    int fwug,
    boolean logOffsets,
    Choices choices,
    NvmeFault fault) {
  static final int PAGE = 4096;
  static final int PARTITION = 32 * PAGE;

  private static final int NO_GRANULARITY = 0xFF;
  private static final int[] MDTS_VALUES = {0, 0, 1, 2, 3, 5, 6, 9};
  private static final int[] FWUG_VALUES = {0, NO_GRANULARITY, 1, 1, 2, 8, 16, 32};

  static NvmeBuild seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<NvmeAbility> abilities = EnumSet.allOf(NvmeAbility.class);
    abilities.removeIf(ability -> random.nextInt(3) == 0);
    if (!abilities.contains(NvmeAbility.LOG) && !abilities.contains(NvmeAbility.REGISTERS)) {
      abilities.add(random.nextBoolean() ? NvmeAbility.LOG : NvmeAbility.REGISTERS);
    }
    int mdts = MDTS_VALUES[random.nextInt(MDTS_VALUES.length)];
    int fwug = FWUG_VALUES[random.nextInt(FWUG_VALUES.length)];
    if (mdts != 0 && fwug != NO_GRANULARITY) {
      fwug = Math.min(fwug, 1 << mdts);
    }
    // Without offsets, there must still be a way to read a whole partition.
    boolean needsOffsets = !abilities.contains(NvmeAbility.REGISTERS) && mdts != 0 && mdts < 6;
    boolean offsets = needsOffsets || random.nextInt(4) != 0;
    NvmeProfile profile = NvmeProfile.values()[Math.floorMod(seed, NvmeProfile.values().length)];
    Choices choices = Choices.drawn(NvmePoint.values(), random);
    return new NvmeBuild(profile, abilities, mdts, fwug, offsets, choices, null);
  }

  static NvmeBuild standard(NvmeProfile profile, Set<NvmeAbility> abilities, NvmeFault fault) {
    return new NvmeBuild(profile, abilities, 5, 1, true, Choices.first(NvmePoint.values()), fault);
  }

  boolean can(NvmeAbility ability) {
    return abilities.contains(ability);
  }

  boolean has(NvmeFault candidate) {
    return fault == candidate;
  }

  boolean takes(NvmePoint point, String outcome) {
    return choices.takes(point, outcome);
  }

  boolean hasRpmbTarget() {
    return profile.usesRpmb() || takes(NvmePoint.UNRELATED_RPMB_TARGET, "present");
  }

  boolean exceedsMdts(long bytes) {
    return mdts != 0 && bytes > (long) PAGE << mdts;
  }

  boolean respectsFwug(long bytes) {
    return fwug == 0 || fwug == NO_GRANULARITY || bytes % (fwug * PAGE) == 0;
  }

  String describe() {
    return String.format(
        "%s %s, MDTS=%d, FWUG=%02Xh, log offsets=%b, %s",
        profile, abilities, mdts, fwug, logOffsets, choices);
  }
}
