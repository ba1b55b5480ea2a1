package dev.lockstep.conformance.independent.namespace1;

import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.BROADCAST_FLUSH;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.CACHE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.COMPARE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.DATASET_MANAGEMENT;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.DELETE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.FORMAT;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.RPMB;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.SANITIZE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.SSFS;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.SUBSYSTEM_RESET;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.VERIFY;
import static dev.lockstep.conformance.independent.namespace1.Profile.Ability.WRITE_ZEROES;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.ANY_RESET_CLEARS_CONTROL;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.BROADCASTS_DOWNWARD;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.CHECKS_RESERVED_BITS;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.CLEARS_PERMANENT_CONTROL;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.DEFAULT_IS_CURRENT;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.IGNORES_DEALLOCATE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.PARTIAL_BROADCAST;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.POWER_CYCLE_SAVES_CACHE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.REFUSES_DEFAULT;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.REFUSES_SAME_LOCK;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.REPORTS_LAST_ERROR;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.RESET_LOSES_CACHE;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.SAVE_IS_INVALID_FIELD;
import static dev.lockstep.conformance.independent.namespace1.Profile.Habit.UNSUPPORTED_IS_NOT_CHANGEABLE;

import dev.lockstep.conformance.independent.namespace1.Profile.Ability;
import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Devices with Namespace Write Protection, written from NVMe Base 2.3 without sight of the tester
 * or its models. The labels (sound or faulty, and the rules broken) are model-labelled.
 */
public final class Namespaces {
  private static final Map<String, Profile> PROFILES = profiles();

  /** A device with one fault, and the ids of the rules that the fault breaks. */
  public record Faulty(String name, Set<String> rules, Supplier<NvmeDevice> device) {}

  private Namespaces() {}

  /** Returns the devices that keep every rule, by name. */
  public static Map<String, Supplier<NvmeDevice>> sound() {
    Map<String, Supplier<NvmeDevice>> devices = new LinkedHashMap<>();
    PROFILES.forEach((name, profile) -> devices.put(name, () -> new Subsystem(profile, null)));
    return devices;
  }

  /** Returns the devices that differ from a sound one by one fault. */
  public static List<Faulty> faulty() {
    return Arrays.stream(Fault.values())
        .map(f -> new Faulty(f.name(), f.rules, () -> new Subsystem(PROFILES.get(f.twin), f)))
        .toList();
  }

  private static Map<String, Profile> profiles() {
    Map<String, Profile> profiles = new LinkedHashMap<>();
    profiles.put(
        "FULL",
        new Profile(
            7, 2, 512, 0, List.of(1, 2, 3), allBut(MULTI_DOMAIN), Set.of(RESET_LOSES_CACHE), 0));
    profiles.put(
        "MINIMAL",
        new Profile(1, 1, 512, 0, List.of(1), Set.of(), Set.of(SAVE_IS_INVALID_FIELD), 0));
    profiles.put(
        "CLIENT",
        new Profile(
            7,
            1,
            512,
            4,
            List.of(1),
            Set.of(SSFS, WRITE_ZEROES, DATASET_MANAGEMENT, FORMAT, SANITIZE, RPMB, CACHE),
            Set.of(REFUSES_SAME_LOCK, CLEARS_PERMANENT_CONTROL, DEFAULT_IS_CURRENT),
            0));
    profiles.put(
        "SPARSE",
        new Profile(
            7,
            1,
            4096,
            6,
            List.of(1, 2, 7, 33),
            allBut(MULTI_DOMAIN, CACHE, VERIFY),
            Set.of(REPORTS_LAST_ERROR, PARTIAL_BROADCAST, REFUSES_DEFAULT),
            0));
    profiles.put(
        "UNTIL_POWER_CYCLE",
        new Profile(
            3,
            2,
            4096,
            3,
            List.of(1, 2),
            Set.of(COMPARE, VERIFY, FORMAT, RPMB, CACHE, SUBSYSTEM_RESET),
            Set.of(
                ANY_RESET_CLEARS_CONTROL,
                UNSUPPORTED_IS_NOT_CHANGEABLE,
                POWER_CYCLE_SAVES_CACHE,
                REFUSES_SAME_LOCK),
            0));
    profiles.put(
        "PERMANENT",
        new Profile(
            5,
            1,
            512,
            8,
            List.of(2, 4),
            Set.of(SSFS, WRITE_ZEROES, DATASET_MANAGEMENT, FORMAT, DELETE, RPMB),
            Set.of(
                PARTIAL_BROADCAST, BROADCASTS_DOWNWARD, IGNORES_DEALLOCATE, CHECKS_RESERVED_BITS),
            0));
    addUnusual(profiles);
    return profiles;
  }

  private static void addUnusual(Map<String, Profile> profiles) {
    profiles.put(
        "TWO_DOMAINS",
        new Profile(
            7,
            2,
            4096,
            0,
            List.of(1, 2),
            allBut(SUBSYSTEM_RESET, SANITIZE),
            Set.of(CLEARS_PERMANENT_CONTROL, ANY_RESET_CLEARS_CONTROL, REPORTS_LAST_ERROR),
            0));
    profiles.put(
        "KEYLESS",
        new Profile(
            1,
            2,
            4096,
            1,
            List.of(3, 4, 1000),
            allBut(MULTI_DOMAIN, RPMB, BROADCAST_FLUSH),
            Set.of(
                RESET_LOSES_CACHE,
                POWER_CYCLE_SAVES_CACHE,
                UNSUPPORTED_IS_NOT_CHANGEABLE,
                REFUSES_DEFAULT),
            0));
    profiles.put(
        "FICKLE_FULL",
        new Profile(7, 2, 512, 5, List.of(1, 2, 3, 4), allBut(MULTI_DOMAIN), Set.of(), 11));
    profiles.put(
        "FICKLE_WITHOUT_SELECT",
        new Profile(
            3, 1, 4096, 2, List.of(5, 9, 10), allBut(MULTI_DOMAIN, SSFS, COMPARE), Set.of(), 2027));
    profiles.put(
        "FICKLE_DOMAINS",
        new Profile(
            5,
            2,
            512,
            8,
            List.of(16, 256),
            allBut(SSFS, WRITE_ZEROES, SUBSYSTEM_RESET),
            Set.of(),
            90001));
    profiles.put(
        "FICKLE_LONER",
        new Profile(
            1,
            2,
            4096,
            7,
            List.of(6),
            Set.of(SSFS, VERIFY, DATASET_MANAGEMENT, FORMAT, SANITIZE, RPMB, CACHE),
            Set.of(),
            777));
  }

  private static Set<Ability> allBut(Ability first, Ability... rest) {
    return EnumSet.complementOf(EnumSet.of(first, rest));
  }
}
