package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Conforming subsystems that make unusual use of their freedom. */
final class NvmeBatch7Sound {
  static final Map<String, Supplier<NvmeDevice>> ALL =
      Map.of(
          "STRICT_WITH_SMALL_TRANSFERS", NvmeBatch7Sound::strict,
          "LAX_WITH_LITTER_PAST_THE_LOG", NvmeBatch7Sound::lax,
          "OLD_RPMB_WITH_HIGH_COUNTER", NvmeBatch7Sound::old,
          "UNEQUAL_CONTROLLERS", NvmeBatch7Sound::unequal,
          "FICKLE_WITH_ONE_PIECE_IMAGES", NvmeBatch7Sound::fickle);

  private static final int SMALL_MDTS = 2;

  private NvmeBatch7Sound() {}

  /** Checks the reserved fields of feature commands, and moves at most 8 KiB at once. */
  private static NvmeDevice strict() {
    Choices choices =
        steady("RESERVED_BITS=refused", "ACTIVATE_LOCKED=refused", "IMAGE_AFTER_COMMIT=dropped");
    NvmeBuild build = new NvmeBuild(BOTH, allBut(), 1, 2, true, choices, null);
    Slip<NvmeCall> checks = on(NvmeBatch7Sound::usesReserved).does(answer(Status.INVALID_FIELD));
    return new NvmeBatch7Device(build, fresh -> checks.start());
  }

  /** Has no limits and no Save or select, and leaves litter wherever bytes have no set value. */
  private static NvmeDevice lax() {
    Choices choices =
        steady("ACCEPTABLE_FIELD=applied", "BAD_IMAGE=written", "STRAY_PIECE=accepted");
    Set<NvmeAbility> abilities = allBut(NvmeAbility.SAVE_AND_SELECT);
    NvmeBuild build = new NvmeBuild(FEATURES, abilities, 0, 0xFF, true, choices, null);
    return new NvmeBatch7Device(build, fresh -> also(NvmeBatch7Sound::litter));
  }

  /** Predates BPCAP, has no log page, and has a counter that soon passes the sign bit. */
  private static NvmeDevice old() {
    Choices choices = steady("RPMB_ONLY_BPCAP=00", "STALE_COUNTER=accepted", "ERROR_ORDER=last");
    NvmeBuild build = new NvmeBuild(RPMB, allBut(NvmeAbility.LOG), 3, 0, false, choices, null);
    return new NvmeBatch7Device(
        build,
        fresh -> {
          fresh.rpmb.counter = Integer.MAX_VALUE - 2;
          return NvmeCall::run;
        });
  }

  /** Has controllers with distant ids, of which the second takes smaller transfers. */
  private static NvmeDevice unequal() {
    Choices choices = steady("SPREAD_SEQUENCE=joined", "LUPC_AGAIN=refused");
    NvmeBuild build = new NvmeBuild(SHARED, allBut(), 5, 1, true, choices, null);
    return new NvmeBatch7Device(build, fresh -> NvmeBatch7Sound::limitSecond);
  }

  /** Decides each open point afresh, wants an image in one piece, and takes no log offset. */
  private static NvmeDevice fickle() {
    Choices choices = first(NvmeBatch7Sound::alwaysVaries);
    return new Subsystem(new NvmeBuild(MULTI_DOMAIN, allBut(), 6, 32, false, choices, null));
  }

  private static boolean usesReserved(NvmeCall c) {
    AdminCommand command = c.command;
    int opcode = command.opcode();
    if (opcode != 0x09 && opcode != 0x0A) {
      return false;
    }
    int defined = opcode == 0x09 ? 0x800000FF : 0x7FF;
    return (command.cdw(10) & ~defined) != 0 || command.cdw(14) >>> 7 != 0;
  }

  private static void litter(NvmeCall c) {
    boolean log = LOG.test(c);
    if (OK.test(c) && (log || c.command.opcode() == 0x06)) {
      byte[] data = c.completion.data().clone();
      // What follows the end of the log, or the vendor's part of Identify.
      int from = log ? 16 + PARTITION - c.command.cdw(12) : 3072;
      for (int at = from; at < data.length; at++) {
        data[at] = (byte) (0xA5 + 7 * at);
      }
      c.completion = c.completion.withData(data);
    }
  }

  private static void limitSecond(NvmeCall c) {
    int limit = PAGE << SMALL_MDTS;
    long logDwords = ((c.command.cdw(11) & 0xFFFFL) << 16 | c.command.cdw(10) >>> 16) + 1;
    if (c.port == 1 && LOG.test(c) && 4 * logDwords > limit) {
      c.completion = Completion.of(Status.INVALID_FIELD);
      return;
    }
    if (c.port == 1 && DOWNLOAD.test(c) && c.command.data().length > limit) {
      // A piece that is longer than its data is refused like one that exceeds MDTS.
      c.command = c.command.sending(Arrays.copyOf(c.command.data(), limit));
    }
    c.run();
    if (c.command.opcode() == 0x06 && c.completion.data().length >= 80) {
      ByteBuffer data = RpmbFrame.wrap(c.completion.data().clone());
      data.putShort(78, (short) (c.port == 0 ? 0xFFEF : 0x41));
      if (c.port == 1) {
        data.put(77, (byte) SMALL_MDTS);
      }
      c.completion = c.completion.withData(data.array());
    }
  }

  private static Set<NvmeAbility> allBut(NvmeAbility... lacks) {
    Set<NvmeAbility> abilities = EnumSet.allOf(NvmeAbility.class);
    abilities.removeAll(List.of(lacks));
    return abilities;
  }

  /** Returns choices that never vary, and include these, each written as POINT=outcome. */
  private static Choices steady(String... wishes) {
    return first(text -> !text.contains("varies") && Stream.of(wishes).allMatch(text::contains));
  }

  private static boolean alwaysVaries(String text) {
    return Stream.of(NvmePoint.values())
        .allMatch(point -> point.source().equals(Point.TRAIT) || text.contains(point + "=varies"));
  }

  /** Returns the choices of the lowest seed whose description fits. */
  private static Choices first(Predicate<String> fits) {
    for (long seed = 0; ; seed++) {
      Choices choices = Choices.drawn(NvmePoint.values(), new SplittableRandom(seed));
      if (fits.test(choices.toString())) {
        return choices;
      }
    }
  }
}
