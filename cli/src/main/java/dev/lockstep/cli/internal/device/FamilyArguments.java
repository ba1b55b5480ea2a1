package dev.lockstep.cli.internal.device;

import dev.lockstep.conformance.tools.DeviceFamily;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Reads the names of families, and of their reference devices. */
public final class FamilyArguments
    implements CommandLine.ITypeConverter<DeviceFamily>, Iterable<String> {
  @Override
  public DeviceFamily convert(String name) {
    return DeviceFamily.named(name)
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "expected one of " + String.join(", ", this) + " but was '" + name + "'"));
  }

  @Override
  public Iterator<String> iterator() {
    return DeviceFamily.all().stream().map(String::valueOf).iterator();
  }

  /** Returns the family that a command's first parameter names. */
  public static DeviceFamily named(Optional<String> name, CommandLine command) {
    String choices = String.join(", ", new FamilyArguments());
    return DeviceFamily.named(
            name.orElseThrow(
                () ->
                    new ParameterException(
                        command,
                        "name a family (" + choices + ") or a specification, such as Gate.tla")))
        .orElseThrow(
            () ->
                new ParameterException(
                    command,
                    "expected one of "
                        + choices
                        + " or a .tla file, but was '"
                        + name.get()
                        + "'"));
  }

  /** Returns the family that a file names. */
  public static DeviceFamily namedIn(Path file, String name, CommandLine command) {
    return DeviceFamily.named(name)
        .orElseThrow(
            () ->
                new ParameterException(
                    command,
                    "the device of "
                        + file
                        + " is neither "
                        + String.join(" nor ", new FamilyArguments())
                        + (command.getCommandSpec().findOption("--spec") == null
                            ? ""
                            : "; name its specification with --spec")));
  }

  /** Returns the profile with a name in any letter case, or else the default one. */
  public static String profile(DeviceFamily family, @Nullable String name, CommandLine command) {
    return family.profiles().stream()
        .filter(each -> name == null || each.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    command,
                    "there is no profile '"
                        + name
                        + "'; choose from "
                        + String.join(", ", family.profiles())));
  }
}
