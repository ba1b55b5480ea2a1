package dev.lockstep.cli;

import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.suites.Guide;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The devices that an exported or counted suite can follow. */
final class Guides {
  private Guides() {}

  static Guide reference(Family family, String profile, long seed, CommandLine command) {
    return family == Family.NVME
        ? Guide.nvme(Profiles.nvme(profile, seed, command), seed)
        : Guide.tape(Profiles.tape(profile, command), seed);
  }

  /** Attaches and identifies an outside device. */
  static Attached<Guide> attach(
      Family family, DeviceOptions options, long seed, CommandLine command) {
    return family == Family.NVME
        ? identify(options.nvme(), device -> Guide.nvme(() -> device, seed), command)
        : identify(options.tape(), device -> Guide.tape(() -> device, seed), command);
  }

  private static <D> Attached<Guide> identify(
      Attached<D> attached, Function<D, Guide> guide, CommandLine command) {
    try {
      return new Attached<>(guide.apply(attached.device()), attached::close);
    } catch (RuntimeException e) {
      attached.close();
      throw e instanceof IllegalArgumentException
          ? new ParameterException(command, e.getMessage(), e)
          : e;
    }
  }
}
