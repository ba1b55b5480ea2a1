package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * Devices written from the rules and the standards alone, without sight of the models or the
 * reference devices. Failing a sound one is a false alarm, and passing a faulty one is a miss.
 *
 * <p>Every device answers the same steps in the same way after each factory reset.
 */
public final class Independent {

  /**
   * A kind of device with one fault, which shows within 12 steps of a factory reset.
   *
   * @param rules the ids of the rules that it breaks, the most direct first
   * @param device makes a new one, with every optional ability but one whose lack the fault needs
   */
  public record Faulty<D>(String name, List<String> rules, Supplier<D> device) {}

  private Independent() {}

  /**
   * Returns a conforming subsystem whose abilities and open outcomes follow from the seed. The seed
   * modulo 5 gives the profile: features, shared, multi-domain, rpmb, both.
   */
  public static NvmeDevice soundNvme(long seed) {
    return new Subsystem(NvmeBuild.seeded(seed));
  }

  /** Returns a conforming drive whose abilities and open outcomes follow from the seed. */
  public static TapeDevice soundTape(long seed) {
    return new Drive(TapeBuild.seeded(seed));
  }

  /** Returns the choices that {@link #soundNvme} makes for this seed, on one line. */
  public static String describeNvme(long seed) {
    return NvmeBuild.seeded(seed).describe();
  }

  /** Returns the choices that {@link #soundTape} makes for this seed, on one line. */
  public static String describeTape(long seed) {
    return TapeBuild.seeded(seed).describe();
  }

  /** Returns the subsystems that break a rule. */
  public static List<Faulty<NvmeDevice>> faultyNvme() {
    return Arrays.stream(NvmeFault.values())
        .map(fault -> new Faulty<>(fault.name(), fault.rules, () -> with(fault)))
        .toList();
  }

  /** Returns the drives that break a rule. */
  public static List<Faulty<TapeDevice>> faultyTape() {
    return Arrays.stream(TapeFault.values())
        .map(fault -> new Faulty<>(fault.name(), fault.rules, () -> with(fault)))
        .toList();
  }

  /** Returns further subsystems that break a rule, most of them only after some history. */
  public static List<Faulty<NvmeDevice>> moreFaultyNvme() {
    return Arrays.stream(NvmeSlip.values())
        .map(slip -> new Faulty<NvmeDevice>(slip.name(), slip.rules, slip::faulty))
        .toList();
  }

  /** Returns further drives that break a rule, most of them only after some history. */
  public static List<Faulty<TapeDevice>> moreFaultyTape() {
    return Arrays.stream(TapeSlip.values())
        .map(slip -> new Faulty<TapeDevice>(slip.name(), slip.rules, slip::faulty))
        .toList();
  }

  /** Returns a third batch of faulty subsystems, half of which need some history. */
  public static List<Faulty<NvmeDevice>> furtherFaultyNvme() {
    return Arrays.stream(NvmeLapse.values())
        .map(lapse -> new Faulty<NvmeDevice>(lapse.name(), lapse.rules, lapse::faulty))
        .toList();
  }

  /** Returns a third batch of faulty drives, half of which need some history. */
  public static List<Faulty<TapeDevice>> furtherFaultyTape() {
    return Arrays.stream(TapeLapse.values())
        .map(lapse -> new Faulty<TapeDevice>(lapse.name(), lapse.rules, lapse::faulty))
        .toList();
  }

  /** Returns a fourth batch of faulty subsystems, half of which need some history. */
  public static List<Faulty<NvmeDevice>> latestFaultyNvme() {
    return Arrays.stream(NvmeFlaw.values())
        .map(flaw -> new Faulty<NvmeDevice>(flaw.name(), flaw.rules, flaw::faulty))
        .toList();
  }

  /** Returns a fourth batch of faulty drives, half of which need some history. */
  public static List<Faulty<TapeDevice>> latestFaultyTape() {
    return Arrays.stream(TapeFlaw.values())
        .map(flaw -> new Faulty<TapeDevice>(flaw.name(), flaw.rules, flaw::faulty))
        .toList();
  }

  /** Returns a fifth batch of faulty subsystems, half of which need some history. */
  public static List<Faulty<NvmeDevice>> fifthFaultyNvme() {
    return Arrays.stream(NvmeBlunder.values())
        .map(blunder -> new Faulty<NvmeDevice>(blunder.name(), blunder.rules, blunder::faulty))
        .toList();
  }

  /** Returns a fifth batch of faulty drives, half of which need some history. */
  public static List<Faulty<TapeDevice>> fifthFaultyTape() {
    return Arrays.stream(TapeBlunder.values())
        .map(blunder -> new Faulty<TapeDevice>(blunder.name(), blunder.rules, blunder::faulty))
        .toList();
  }

  private static NvmeDevice with(NvmeFault fault) {
    return new Subsystem(
        NvmeBuild.standard(fault.profile, EnumSet.allOf(NvmeAbility.class), fault));
  }

  private static TapeDevice with(TapeFault fault) {
    return new Drive(TapeBuild.standard(EnumSet.allOf(TapeAbility.class), fault));
  }
}
