package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch8Device.when;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.SECOND;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Conforming subsystems that make unusual use of their freedom. */
final class NvmeBatch8Sound {
  private static final int NO_GRANULARITY = 0xFF;
  private static final int SMALL_MDTS = 1;

  static final Map<String, Supplier<NvmeDevice>> ALL =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.<String, Supplier<NvmeDevice>>of(
                  "STRICT_ABOUT_UNUSED_FIELDS", NvmeBatch8Sound::strict,
                  "LAX_WITH_JUNK_PAST_THE_LOG", NvmeBatch8Sound::lax,
                  "OLD_REVISION_WITH_A_HIGH_COUNTER", NvmeBatch8Sound::old,
                  "ONE_CONTROLLER_OF_SEVERAL_DOMAINS", NvmeBatch8Sound::lone,
                  "CONTROLLERS_WITH_UNEQUAL_LIMITS", NvmeBatch8Sound::unequal)));

  private NvmeBatch8Sound() {}

  /** Checks reserved bits and unused fields, and takes pieces of exactly 32 KiB. */
  private static NvmeDevice strict() {
    Choices choices =
        choices(
            "RESERVED_BITS=refused",
            "LUPC_AGAIN=refused",
            "ACTIVATE_LOCKED=refused",
            "IMAGE_AFTER_COMMIT=dropped",
            "MISALIGNED_PIECE=0/02");
    NvmeBuild build =
        new NvmeBuild(BOTH, EnumSet.allOf(NvmeAbility.class), 3, 8, true, choices, null);
    return new NvmeBatch8Device(
        build,
        1,
        when(
            NvmeBatch8Sound::usesUnusedField,
            c -> {
              c.completion = Completion.of(Status.INVALID_FIELD);
              if (c.command.opcode() == 0x10) {
                c.device.downloads.afterCommit(
                    c.port, c.command.cdw(10) >> 3 & 7, Status.INVALID_FIELD);
              }
            }));
  }

  /** Accepts what it may, and leaves junk in the dwords that are read past the end of the log. */
  private static NvmeDevice lax() {
    Choices choices =
        choices(
            "RESERVED_BITS=ignored",
            "ACCEPTABLE_FIELD=applied",
            "BAD_IMAGE=written",
            "STRAY_PIECE=accepted",
            "STALE_COUNTER=accepted");
    NvmeBuild build =
        new NvmeBuild(
            BOTH, EnumSet.allOf(NvmeAbility.class), 0, NO_GRANULARITY, true, choices, null);
    return new NvmeBatch8Device(
        build,
        1,
        when(
            LOG,
            also(
                c -> {
                  if (OK.test(c)) {
                    byte[] data = c.completion.data().clone();
                    int end = Math.min(data.length, 16 + PARTITION - c.command.cdw(12));
                    Arrays.fill(data, end, data.length, (byte) 0xDB);
                    c.completion = c.completion.withData(data);
                  }
                })));
  }

  /** Has no BPCAP, log page or select, and a counter that starts just short of a long carry. */
  private static NvmeDevice old() {
    Choices choices =
        choices(
            "RPMB_ONLY_BPCAP=00",
            "NO_LOG_STATUS=0/02",
            "UNRELATED_IDENTIFY_BITS=set",
            "SECOND_KEY_RESULT=05");
    NvmeBuild build =
        new NvmeBuild(
            RPMB, EnumSet.of(NvmeAbility.REGISTERS, NvmeAbility.HOLD), 1, 0, false, choices, null);
    return new NvmeBatch8Device(
        build,
        1,
        (c, m) -> {
          if (!m.flag) {
            c.device.rpmb.counter = 0xEFFFFFFD;
            m.flag = true;
          }
          c.run();
        });
  }

  /** Shares its partitions with a controller that the host cannot reach, and has no registers. */
  private static NvmeDevice lone() {
    Choices choices =
        choices("ACCEPTABLE_FIELD=applied", "ERROR_ORDER=last", "UNRELATED_RPMB_TARGET=present");
    Set<NvmeAbility> abilities = EnumSet.complementOf(EnumSet.of(NvmeAbility.REGISTERS));
    NvmeBuild build = new NvmeBuild(MULTI_DOMAIN, abilities, 1, 2, true, choices, null);
    return new NvmeBatch8Device(build, 1, (c, m) -> c.run());
  }

  /** Has a second controller that reports and enforces a far smaller MDTS than the first. */
  private static NvmeDevice unequal() {
    Choices choices =
        choices(
            "UNRELATED_RPMB_TARGET=absent",
            "OTHER_RESET=keeps",
            "OTHER_DOWNLOAD=keeps",
            "OTHER_COMMIT=keeps",
            "LUPC_AGAIN=refused");
    NvmeBuild build =
        new NvmeBuild(SHARED, EnumSet.allOf(NvmeAbility.class), 6, 1, true, choices, null);
    return new NvmeBatch8Device(build, 2, when(SECOND, NvmeBatch8Sound::limitTransfers));
  }

  private static void limitTransfers(NvmeCall c) {
    AdminCommand command = c.command;
    long lastDword = 0;
    if (DOWNLOAD.test(c)) {
      lastDword = Integer.toUnsignedLong(command.cdw(10));
    } else if (LOG.test(c)) {
      lastDword = (command.cdw(11) & 0xFFFFL) << 16 | command.cdw(10) >>> 16;
    }
    if (4 * (lastDword + 1) > PAGE << SMALL_MDTS) {
      // The subsystem refuses a piece without its data just as it does one that is too long.
      c.command = DOWNLOAD.test(c) ? command.sending(new byte[0]) : command.withCdw(11, 0xFFFF);
    }
    c.run();
    if (command.opcode() == 0x06 && c.completion.data().length > 77) {
      byte[] data = c.completion.data().clone();
      data[77] = SMALL_MDTS;
      c.completion = c.completion.withData(data);
    }
  }

  private static boolean usesUnusedField(NvmeCall c) {
    AdminCommand command = c.command;
    int cdw10 = command.cdw(10);
    int tail = command.cdw(12) | command.cdw(13) | command.cdw(14) | command.cdw(15);
    int unused =
        switch (command.opcode()) {
          case 0x02 -> LOG.test(c) ? cdw10 & 0x7E00 : 0;
          case 0x06 -> command.nsid() | cdw10 & 0xFF00;
          case 0x09 -> cdw10 & 0x7FFFFF00;
          case 0x0A -> cdw10 & 0xFFFFF800;
          case 0x10 -> command.nsid() | cdw10 & 0x7FFFFFC0 | command.cdw(11) | tail;
          case 0x11 -> command.nsid() | tail;
          default -> 0;
        };
    return unused != 0;
  }

  /** Returns the first drawn choices that vary nowhere and take these outcomes. */
  private static Choices choices(String... outcomes) {
    for (long seed = 0; ; seed++) {
      Choices choices = Choices.drawn(NvmePoint.values(), new SplittableRandom(seed));
      if (Arrays.stream(outcomes).allMatch(outcome -> takes(choices, outcome))
          && !choices.toString().contains("=varies")) {
        choices.reseed();
        return choices;
      }
    }
  }

  private static boolean takes(Choices choices, String outcome) {
    String[] parts = outcome.split("=");
    return choices.takes(NvmePoint.valueOf(parts[0]), parts[1]);
  }
}
