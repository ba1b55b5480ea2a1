package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Devices written from the rules and the standards alone, without sight of the models or the
 * reference devices. Failing a sound one is a false alarm, and passing a faulty one is a miss.
 *
 * <p>Every device answers the same steps in the same way after each factory reset.
 */
public final class Independent {

  /**
   * A kind of device with one fault, which shows within 12 steps of a factory reset unless it is of
   * a {@link #firmwareBatch}.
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

  /** Returns the first batch of faulty subsystems, which between them break every rule. */
  public static List<Faulty<NvmeDevice>> faultyNvme() {
    return Arrays.stream(NvmeFault.values())
        .map(fault -> new Faulty<>(fault.name(), fault.rules, () -> with(fault)))
        .toList();
  }

  /** Returns the first batch of faulty drives, which between them break every rule. */
  public static List<Faulty<TapeDevice>> faultyTape() {
    return Arrays.stream(TapeFault.values())
        .map(fault -> new Faulty<>(fault.name(), fault.rules, () -> with(fault)))
        .toList();
  }

  /** Returns the faulty subsystems of every batch but {@link #plainNvme}. */
  public static List<Faulty<NvmeDevice>> allFaultyNvme() {
    return Stream.concat(faultyNvme().stream(), nvmeOverlays().map(Overlay::faulty)).toList();
  }

  /** Returns the faulty drives of every batch but {@link #plainTape}. */
  public static List<Faulty<TapeDevice>> allFaultyTape() {
    return Stream.concat(faultyTape().stream(), tapeOverlays().map(Overlay::faulty)).toList();
  }

  /** Returns the third batch of faulty subsystems and drives, half of which need some history. */
  public static List<Faulty<?>> thirdBatch() {
    return Stream.concat(NvmeBatch3.ALL.stream(), TapeBatch3.ALL.stream())
        .<Faulty<?>>map(Overlay::faulty)
        .toList();
  }

  /** Returns those of {@link #faultyNvme} whose fault shows whenever its situation arises. */
  public static List<Faulty<NvmeDevice>> firstPlainNvme() {
    return faultyNvme().stream()
        .filter(faulty -> NvmeFault.valueOf(faulty.name()).isPlain())
        .toList();
  }

  /** Returns those of {@link #faultyTape} whose fault shows whenever its situation arises. */
  public static List<Faulty<TapeDevice>> firstPlainTape() {
    return faultyTape().stream()
        .filter(faulty -> TapeFault.valueOf(faulty.name()).isPlain())
        .toList();
  }

  /**
   * Returns subsystems whose fault shows whenever its situation arises, without RPMB or commit
   * actions 0 to 3. They are not among {@link #allFaultyNvme}.
   */
  public static List<Faulty<NvmeDevice>> plainNvme() {
    return NvmePlainBatch.ALL.stream().map(Overlay::faulty).toList();
  }

  /**
   * Returns drives whose fault shows whenever its situation arises, on one cartridge with its tab
   * clear, without PermWP or a long ERASE. Like the others they start empty. They are not among
   * {@link #allFaultyTape}.
   */
  public static List<Faulty<TapeDevice>> plainTape() {
    return TapePlainBatch.ALL.stream().map(Overlay::faulty).toList();
  }

  /**
   * Returns the seventh or eighth batch, which are modelled on how firmware is built. A fault may
   * need particular bytes, or hundreds of commands. They are not among {@link #allFaultyNvme}.
   */
  public static List<Faulty<?>> firmwareBatch(int batch) {
    return firmwareOverlays(batch).<Faulty<?>>map(Overlay::faulty).toList();
  }

  /** Returns the sound devices of that batch by name. Each has unusual habits. */
  public static Map<String, Supplier<?>> unusual(int batch) {
    Map<String, Supplier<?>> devices = new TreeMap<>();
    (batch == 7 ? NvmeBatch7.SOUND : NvmeBatch8.SOUND)
        .forEach((name, device) -> devices.put("nvme " + name, device));
    (batch == 7 ? TapeBatch7.SOUND : TapeBatch8.SOUND)
        .forEach((name, device) -> devices.put("tape " + name, device));
    return devices;
  }

  static Stream<Overlay<?>> firmwareOverlays(int batch) {
    return batch == 7
        ? Stream.concat(NvmeBatch7.ALL.stream(), TapeBatch7.ALL.stream())
        : Stream.concat(NvmeBatch8.ALL.stream(), TapeBatch8.ALL.stream());
  }

  static Stream<Overlay<NvmeDevice>> nvmeOverlays() {
    return Stream.of(NvmeBatch2.ALL, NvmeBatch3.ALL, NvmeBatch4.ALL, NvmeBatch5.ALL, NvmeBatch6.ALL)
        .flatMap(List::stream);
  }

  static Stream<Overlay<TapeDevice>> tapeOverlays() {
    return Stream.of(TapeBatch2.ALL, TapeBatch3.ALL, TapeBatch4.ALL, TapeBatch5.ALL, TapeBatch6.ALL)
        .flatMap(List::stream);
  }

  private static NvmeDevice with(NvmeFault fault) {
    return new Subsystem(
        NvmeBuild.standard(fault.profile, EnumSet.allOf(NvmeAbility.class), fault));
  }

  private static TapeDevice with(TapeFault fault) {
    return new Drive(TapeBuild.standard(EnumSet.allOf(TapeAbility.class), fault));
  }
}
