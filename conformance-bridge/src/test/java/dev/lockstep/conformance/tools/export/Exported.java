package dev.lockstep.conformance.tools.export;

import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.internal.nvme.NvmeFamily;
import dev.lockstep.conformance.internal.tape.TapeFamily;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The quick suites of the reference devices, each of which is exported once for all tests. */
record Exported(GeneratedSuite journey, String vectors) {
  static final int FEW_WALKS = 8;
  private static final Map<String, Exported> MADE = new ConcurrentHashMap<>();

  static Exported of(String profile) {
    return of(profile, FEW_WALKS);
  }

  static Exported of(String profile, int walks) {
    return MADE.computeIfAbsent(profile + walks, unused -> following(reference(profile), walks));
  }

  static Exported following(Object device, int walks) {
    GeneratedSuite journey = guide(device).travel(Suite.QUICK, walks, Bundled.CHECKER);
    StringWriter vectors = new StringWriter();
    journey.vectors(vectors);
    return new Exported(journey, vectors.toString());
  }

  static VectorGenerator guide(Object device) {
    return device instanceof NvmeDevice subsystem
        ? new VectorGenerator(new NvmeFamily(), () -> subsystem, 0)
        : new VectorGenerator(new TapeFamily(), () -> (TapeDevice) device, 0);
  }

  static Object reference(String profile) {
    return switch (profile) {
      case "all-bits" -> ReferenceDrive.create();
      case "no-bits" -> ReferenceDrive.builder().bits(Set.of()).canSave(false).build();
      default ->
          ReferenceSubsystem.of(
              Profile.valueOf(profile.toUpperCase(Locale.ROOT).replace('-', '_')));
    };
  }
}
