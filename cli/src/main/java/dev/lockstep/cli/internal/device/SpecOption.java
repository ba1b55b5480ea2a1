package dev.lockstep.cli.internal.device;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.Specification;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --spec} option, by which a specification takes the place of the bundled families. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SpecOption {
  /** What a command is about: a specification of the user's own, or else the bundled families. */
  public record Subject(Optional<Specification> own) implements AutoCloseable {
    public Optional<DeviceFamily> family() {
      return own.map(Specification::family);
    }

    public Library library() {
      return family().map(Library::of).orElseGet(Library::bundled);
    }

    /** Checks the specification, and learns its rules. */
    public Subject checked() {
      own.ifPresent(Specification::checked);
      return this;
    }

    @Override
    public void close() {
      own.ifPresent(Specification::close);
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--spec",
      paramLabel = "SPEC.tla",
      description = "A TLA+ specification of your own, in place of the bundled ones.")
  private @Nullable Path file;

  @Mixin private final ModelFileOptions options = new ModelFileOptions();

  public boolean isGiven() {
    return file != null;
  }

  /** Returns the model that the option names. */
  public Optional<Model> model() {
    return Optional.ofNullable(file).map(options::model);
  }

  /** Returns the model that the option names, or else a parameter in the place of a family. */
  public Optional<Model> model(Optional<String> parameter) {
    if (isGiven() && parameter.isPresent()) {
      throw new ParameterException(
          command.commandLine(), "give '" + parameter.get() + "' or --spec, not both");
    }
    return model()
        .or(
            () ->
                parameter.filter(ModelFileOptions::isModelFile).map(Path::of).map(options::model));
  }

  /** Reads what the option names, if it is given. */
  public Subject open(Checker checker) {
    return open(model(), checker, true);
  }

  public Subject open(Optional<Model> model, Checker checker, boolean guards) {
    if (model.isEmpty()) {
      options.requireNone();
    }
    return new Subject(model.map(own -> options.open(own, checker, guards)));
  }
}
