package dev.lockstep.cli;

import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** A family of devices, and the ways to a test of one of them. */
enum Family {
  NVME,
  TAPE;

  /** Returns the family that a file names. */
  static Family named(String name, Path file, CommandLine command) {
    return Arrays.stream(values())
        .filter(each -> each.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    command, "the device of " + file + " is neither nvme nor tape"));
  }

  List<String> profiles() {
    return this == NVME ? Profiles.NVME : Profiles.TAPE;
  }

  Conformance reference(@Nullable String profile, long seed, Scope scope, CommandLine command) {
    if (this == NVME) {
      NvmeDevice subsystem = Profiles.nvme(profile, seed, scope, command).get();
      return Conformance.nvme(() -> subsystem).withSuite(Suite.FULL);
    }
    TapeDevice drive = Profiles.tape(profile, scope, command).get();
    return Conformance.tape(() -> drive).withSuite(Suite.FULL);
  }

  /** Returns the test of an outside device, with the suite that suits it. */
  Attached<Conformance> attach(DeviceOptions options) {
    if (this == NVME) {
      Attached<NvmeDevice> subsystem = options.nvme();
      return new Attached<>(
          Conformance.nvme(subsystem::device)
              .withSuite(suite(subsystem.device().events().contains(NvmeEvent.FACTORY_RESET))),
          subsystem::close);
    }
    Attached<TapeDevice> drive = options.tape();
    return new Attached<>(
        Conformance.tape(drive::device)
            .withSuite(suite(drive.device().events().contains(TapeEvent.FACTORY_RESET))),
        drive::close);
  }

  private static Suite suite(boolean disposable) {
    return disposable ? Suite.QUICK : Suite.GENTLE;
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
