package dev.lockstep.cli;

import dev.lockstep.conformance.Scope;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The reference devices, by the names that {@code --profile} takes. The first is the default. */
final class Profiles {
  static final List<String> NVME =
      Arrays.stream(Profile.values())
          .map(profile -> profile.name().toLowerCase(Locale.ROOT).replace('_', '-'))
          .toList();
  static final List<String> TAPE = List.of("all-bits", "no-bits");

  private Profiles() {}

  /** Returns a maker of new subsystems. An unknown name is an error of {@code command}. */
  static Supplier<NvmeDevice> nvme(@Nullable String name, long seed, CommandLine command) {
    return nvme(name, seed, Scope.DEFAULT, command);
  }

  static Supplier<NvmeDevice> nvme(
      @Nullable String name, long seed, Scope scope, CommandLine command) {
    Profile profile =
        Profile.valueOf(choose(NVME, name, command).toUpperCase(Locale.ROOT).replace('-', '_'));
    ReferenceSubsystem.Builder builder = ReferenceSubsystem.builder(profile).seed(seed);
    if (profile == Profile.SHARED || profile == Profile.MULTI_DOMAIN) {
      builder.controllers(scope.controllers());
    }
    return builder::build;
  }

  /** Returns a maker of new drives. An unknown name is an error of {@code command}. */
  static Supplier<TapeDevice> tape(@Nullable String name, CommandLine command) {
    return tape(name, Scope.DEFAULT, command);
  }

  static Supplier<TapeDevice> tape(@Nullable String name, Scope scope, CommandLine command) {
    ReferenceDrive.Builder builder = ReferenceDrive.builder().volumes(scope.volumes());
    if (choose(TAPE, name, command).equals("no-bits")) {
      builder.bits(Set.of()).canSave(false);
    }
    return builder::build;
  }

  private static String choose(List<String> names, @Nullable String name, CommandLine command) {
    return names.stream()
        .filter(each -> name == null || each.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    command,
                    "there is no profile '" + name + "'; choose from " + String.join(", ", names)));
  }
}
