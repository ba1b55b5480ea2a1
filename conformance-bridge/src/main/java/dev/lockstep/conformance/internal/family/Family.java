package dev.lockstep.conformance.internal.family;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A kind of device, with all that the commands need to know of it. Each is named in {@code
 * META-INF/services}, and nothing outside its own packages knows it otherwise.
 *
 * @param <D> the interface of its devices
 */
public interface Family<D> {
  /** Returns its name on the command line, in JSON and in saved traces. */
  default String name() {
    return protocol().family();
  }

  Class<D> deviceType();

  /** Returns a record that holds its models. */
  default ModelRecord models() {
    return BundledModels.load();
  }

  /** Checks one of those, and returns its graph. */
  default StateGraph graph(String model, Checker checker) {
    return ModelInstance.of(models().get(model), Map.of()).graph(checker);
  }

  /** Returns the files of its specifications, by the names under which they are cited. */
  default Map<String, Path> sources() {
    Path folder = models().folder();
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      tree.filter(file -> file.toString().matches(".*\\.(tla|als)"))
          .forEach(file -> files.put(folder.relativize(file).toString().replace('\\', '/'), file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /** Returns a catalogue that holds its rules, each with this family as its subject. */
  default Catalogue rules() {
    return Catalogue.bundled();
  }

  /** Returns the names of its reference devices, the default first. */
  List<String> profiles();

  /** Returns a new reference device of one of those profiles. */
  D reference(String profile, long seed, Bounds bounds);

  /** Returns whether a device has a factory reset, so that anything may be done to it. */
  boolean isDisposable(D device);

  /**
   * Finds out what a device can do, which changes nothing on it.
   *
   * @param devices supplies the device now, and again before each factory reset
   */
  SystemUnderTest identify(Supplier<? extends D> devices, Terms terms);

  /** Returns whether a user can supply the images that a test writes. */
  default boolean takesImages() {
    return false;
  }

  /** Returns whether a user names the namespace that is to be tested. */
  default boolean takesNamespace() {
    return false;
  }

  /**
   * Checks that the host has no use for a namespace, as far as the way to the device shows.
   *
   * @throws CannotAttachException if it has, as when it is mounted
   */
  default void requireUnused(D device, int nsid) {}

  /** Words the wear that is its own, such as "3 loads of a cartridge". */
  default Optional<String> wear(Charge spent) {
    return Optional.empty();
  }

  /** Returns its messages in the device protocol. */
  Protocol<D> protocol();

  /** Attaches device nodes, and sends them nothing. */
  default Attached<D> attach(LinuxSetup setup) {
    throw new CannotAttachException("a " + name() + " device cannot be named by --device");
  }

  /** Returns the words of {@code run}. */
  Language language();

  /** Returns the way from the statements of that language to a device. */
  Host host(D device);

  /**
   * Returns the judge of what a device answers to statements.
   *
   * @param profile that of a reference device, which starts as a factory reset leaves it
   */
  Observer observer(D device, Optional<String> profile, Checker checker);

  /** Returns a source of judges for a disposable device that it has identified, if it has any. */
  default Optional<Supplier<Observer>> observers(SystemUnderTest subject, Checker checker) {
    return Optional.empty();
  }

  /** Returns whether its requests become commands in bytes, for which it needs the next four. */
  default boolean speaksBytes() {
    return true;
  }

  /** Returns the profiles that a user can name for the devices in a log. */
  default List<String> profilesInLogs() {
    return List.of();
  }

  /**
   * Returns its part in the audit of logs.
   *
   * @param profile one of those, if the user has named it
   */
  default Auditor auditor(Optional<String> profile, Checker checker) {
    throw new UnsupportedOperationException(name() + " has no commands in bytes");
  }

  /** Returns a device that passes everything on to another, and tells a listener of it. */
  default D tapped(D device, Consumer<Call> listener) {
    return device;
  }

  /** Returns the command line of a usual tool that makes such a call, if there is one. */
  default Optional<String> commandLine(Call call) {
    return Optional.empty();
  }

  /** Returns the way from the responses of its specifications to bytes, for vectors. */
  default Concretizer concretizer(Supplier<? extends D> devices, long seed) {
    throw new UnsupportedOperationException(name() + " has no commands in bytes");
  }

  /** Returns how its models are explained and drawn. */
  Handbook handbook();

  /** Returns the models that its observers may ask about a device of one of its profiles. */
  default List<ModelInstance> observed() {
    return List.of();
  }

  /** Returns the findings that a reference device can act out. */
  default List<Finding> findings() {
    return List.of();
  }
}
