package dev.lockstep.cli.internal.check;

import dev.lockstep.conformance.Scope;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --scope}. */
public final class ScopeOption {
  private static final class Converter implements ITypeConverter<Scope> {
    @Override
    public Scope convert(String text) {
      try {
        return Scope.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  @Option(
      names = "--scope",
      paramLabel = "BOUNDS",
      converter = Converter.class,
      description =
          "Larger bounds for the bundled models, such as pieces=3,controllers=3,volumes=3"
              + " (default: 2 of each).")
  private Scope scope = Scope.DEFAULT;

  public Scope scope() {
    return scope;
  }
}
