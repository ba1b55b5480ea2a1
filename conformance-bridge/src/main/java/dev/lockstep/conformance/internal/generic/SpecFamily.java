package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Someone's own specification as a family, whose reference device is the specification itself. */
public final class SpecFamily implements Family<Code> {
  private final Spec spec;

  public SpecFamily(Spec spec) {
    this.spec = spec;
  }

  @Override
  public String name() {
    return spec.model().name();
  }

  @Override
  public Class<Code> deviceType() {
    return Code.class;
  }

  @Override
  public StateGraph graph(String model, Checker checker) {
    return spec.wholeGraph();
  }

  /** Its own module comes first, since another in the folder may define the same names. */
  @Override
  public Map<String, Path> sources() {
    Path module = spec.model().file();
    Map<String, Path> files = new LinkedHashMap<>(Map.of(module.toString(), module));
    try (Stream<Path> folder = Files.list(module.toAbsolutePath().resolveSibling(""))) {
      folder
          .filter(file -> file.toString().endsWith(".tla") && Files.isRegularFile(file))
          .sorted()
          .forEach(file -> files.put(module.resolveSibling(file.getFileName()).toString(), file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  @Override
  public Catalogue rules() {
    return spec.catalogue();
  }

  @Override
  public List<String> profiles() {
    return List.of(name());
  }

  @Override
  public Code reference(String profile, long seed, Bounds bounds) {
    return new SpecReference(spec, seed);
  }

  @Override
  public boolean isDisposable(Code code) {
    return true;
  }

  @Override
  public SystemUnderTest identify(Supplier<? extends Code> code, Terms terms) {
    return new SpecAdapter(spec, code.get(), Optional.empty());
  }

  @Override
  public Protocol<Code> protocol() {
    return SpecProtocol.INSTANCE;
  }

  @Override
  public Language language() {
    return new SpecLanguage(spec);
  }

  @Override
  public Host host(Code code) {
    return new SpecLanguage.SpecHost(spec, code);
  }

  @Override
  public Observer observer(Code code, Optional<String> profile, Checker checker) {
    return new SpecObserver(spec);
  }

  @Override
  public Handbook handbook() {
    return new SpecHandbook(spec);
  }

  @Override
  public boolean speaksBytes() {
    return false;
  }
}
