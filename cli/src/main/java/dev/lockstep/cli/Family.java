package dev.lockstep.cli;

import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A family of devices, and the ways to a test of one of them. */
enum Family {
  NVME,
  TAPE;

  List<String> profiles() {
    return this == NVME ? Profiles.NVME : Profiles.TAPE;
  }

  Conformance reference(@Nullable String profile, long seed, Scope scope, CommandLine command) {
    if (this == NVME) {
      NvmeDevice subsystem = Profiles.nvme(profile, seed, scope, command).get();
      return Conformance.nvme(() -> subsystem);
    }
    TapeDevice drive = Profiles.tape(profile, scope, command).get();
    return Conformance.tape(() -> drive);
  }

  Attached<Conformance> attach(DeviceOptions options) {
    if (this == NVME) {
      Attached<NvmeDevice> subsystem = options.nvme();
      return new Attached<>(Conformance.nvme(subsystem::device), subsystem::close);
    }
    Attached<TapeDevice> drive = options.tape();
    return new Attached<>(Conformance.tape(drive::device), drive::close);
  }

  /** Returns the test of a device that has failed already. */
  Conformance lost(RuntimeException failure) {
    if (this == NVME) {
      return Conformance.nvme(
          () -> {
            throw failure;
          });
    }
    return Conformance.tape(
        () -> {
          throw failure;
        });
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
