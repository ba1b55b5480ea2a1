package dev.lockstep.conformance.tools;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Risk;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.ProtocolClient;
import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.tools.export.VectorGenerator;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.conformance.tools.script.Runner;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * A device of any family, and what can be done with it. Closing it ends its processes.
 *
 * @param <D> the interface of its family's devices
 */
public final class Device<D> implements AutoCloseable {
  /** The first line of a recording. */
  public static final String RECORDING_HEADER = Recorder.HEADER;

  private final Family<D> family;
  private final Attached<D> attached;

  /** Makes a reference device anew, and returns any other as it is. */
  private final Supplier<D> fresh;

  private final Optional<String> profile;
  private OptionalInt namespace = OptionalInt.empty();

  private Device(
      Family<D> family, Attached<D> attached, Supplier<D> fresh, Optional<String> profile) {
    this.family = family;
    this.attached = attached;
    this.fresh = fresh;
    this.profile = profile;
  }

  static <D> Device<D> reference(Family<D> family, String profile, long seed, Bounds bounds) {
    Supplier<D> maker = () -> family.reference(profile, seed, bounds);
    return new Device<>(family, new Attached<>(maker.get(), () -> {}), maker, Optional.of(profile));
  }

  static <D> Device<D> started(Family<D> family, List<String> program, TimeLimits limits) {
    return outside(family, ProtocolClient.attach(family.protocol(), program, limits));
  }

  static <D> Device<D> attached(Family<D> family, LinuxSetup setup) {
    return outside(family, family.attach(setup));
  }

  /**
   * Returns this device with every exchange written down. Closing that closes this, and then runs
   * {@code afterwards}.
   */
  public Device<D> recordedTo(PrintWriter out, Runnable afterwards) {
    Device<D> recorded =
        outside(
            family,
            new Attached<>(
                Recorder.of(family.protocol(), attached.device(), out),
                () -> {
                  close();
                  afterwards.run();
                }));
    recorded.namespace = namespace;
    return recorded;
  }

  /**
   * Names the namespace that tests and scripts are for, and returns this device.
   *
   * @throws CannotAttachException if its family has none, or the host is using it. The device is
   *     then closed
   */
  public Device<D> confinedTo(int nsid) {
    try {
      if (!family.takesNamespace()) {
        throw new CannotAttachException(
            "--namespace is for the family namespace, not for " + family.name());
      }
      family.requireUnused(get(), nsid);
    } catch (CannotAttachException e) {
      close();
      throw e;
    }
    namespace = OptionalInt.of(nsid);
    return this;
  }

  OptionalInt namespace() {
    return namespace;
  }

  D get() {
    return attached.device();
  }

  Suite usualSuite() {
    return profile.isPresent()
        ? Suite.FULL
        : family.isDisposable(get()) ? Suite.QUICK : Suite.GENTLE;
  }

  /** Speaks the device protocol for it, until the input ends. */
  public void serve(InputStream in, OutputStream out) throws IOException {
    ProtocolServer.serve(family.protocol(), attached.device(), in, out);
  }

  /**
   * Returns the way to run statements on it, and sends nothing yet.
   *
   * @param nodes its node for each port, if it is attached through nodes
   */
  public Runner runner(Checker checker, Collection<Risk> allowed, List<String> nodes) {
    Host host = family.host(attached.device());
    namespace.ifPresent(host::confineTo);
    return new Runner(
        host,
        () -> family.observer(attached.device(), profile, checker),
        new Permits(allowed.contains(Risk.OVERWRITE), allowed.contains(Risk.IRREVERSIBLE)),
        nodes);
  }

  /**
   * Identifies it, so that exported suites can follow it.
   *
   * @throws IllegalArgumentException unless it is disposable
   */
  public VectorGenerator follow(long seed) {
    if (namespace.isPresent()) {
      throw new IllegalArgumentException(
          "an exported suite is for a whole device, so it takes no --namespace");
    }
    return new VectorGenerator(family, fresh, seed);
  }

  @Override
  public void close() {
    attached.close();
  }

  private static <D> Device<D> outside(Family<D> family, Attached<D> attached) {
    return new Device<>(family, attached, attached::device, Optional.empty());
  }
}
