package dev.lockstep.conformance;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.generic.Answers;
import dev.lockstep.conformance.internal.generic.Code;
import dev.lockstep.conformance.internal.generic.Patience;
import dev.lockstep.conformance.internal.generic.Spec;
import dev.lockstep.conformance.internal.generic.SpecAdapter;
import dev.lockstep.conformance.internal.generic.SpecOrigin;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;

/**
 * A conformance test of one device: it is led through the transitions of the specifications, and
 * each answer is compared with those allowed.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicNode> conforms() {
 *   return Conformance.nvme(MyController::new).tests();
 * }
 * }</pre>
 *
 * <p>A device that offers the event {@code FACTORY_RESET} is disposable, and anything may be done
 * to it. Any other is tested as it is found, is put back afterwards, and runs no {@link Risk} that
 * was not allowed. Instances are immutable.
 */
public final class Conformance {
  private final Settings settings;

  private Conformance(Settings settings) {
    this.settings = settings;
  }

  /**
   * Returns the test of an NVM subsystem's Boot Partitions.
   *
   * @param devices is asked again before each factory reset, and may return the same device
   */
  public static Conformance nvme(Supplier<? extends NvmeDevice> devices) {
    return of("nvme", devices);
  }

  /**
   * Returns the test of an NVM subsystem's Namespace Write Protection. The device must take I/O
   * commands.
   *
   * @param devices is asked again before each factory reset, and may return the same device
   */
  public static Conformance namespace(Supplier<? extends NvmeDevice> devices) {
    return of("namespace", devices);
  }

  /**
   * Returns the test of a tape drive's write protection.
   *
   * @param devices is asked again before each factory reset, and may return the same device
   */
  public static Conformance tape(Supplier<? extends TapeDevice> devices) {
    return of("tape", devices);
  }

  /**
   * Returns the test of a device by the name of its family, such as "nvme".
   *
   * @param devices is asked again before each factory reset, and may return the same device
   * @throws IllegalArgumentException if there is no such family
   */
  public static Conformance of(String family, Supplier<?> devices) {
    requireNonNull(devices);
    Family<?> known =
        Families.find(family)
            .orElseThrow(() -> new IllegalArgumentException("There is no family " + family));
    return new Conformance(
        new Settings(
            family,
            Optional.of(known),
            (choices, terms) -> identify(known, devices, choices.tap, terms)));
  }

  /**
   * Returns the test of an implementation against a TLA+ model of your own, with the full suite.
   * Every action must set a variable {@code step} to a record of its {@code request}, its {@code
   * response} and the set of ids of the {@code rules} that decided it. An action that leaves it
   * alone is silent, and may happen at any time.
   */
  public static Conformance of(Model model, Driver driver) {
    requireNonNull(driver);
    return ofCode(model, () -> new Driven(driver));
  }

  /**
   * Returns the test of Java code against a TLA+ model as its author wrote it, with the full suite.
   * Each action of its {@code Next} must be taken where it is enabled, and refused elsewhere. An
   * exception is a mismatch, and so is a call that takes over 10 s.
   *
   * @param implementations is asked for a new one, in an initial state, at each restart
   */
  public static Conformance ofActions(
      Model model, Supplier<? extends Implementation> implementations) {
    requireNonNull(implementations);
    return ofCode(model, () -> new Acting(implementations)).withCallTimeLimit(Patience.USUAL);
  }

  /** Returns this test of a model's actions, which sends none that may be disabled. */
  public Conformance withoutGuards() {
    return with(copy -> copy.terms = new Spec.Terms(false, copy.terms.mostStates()));
  }

  /**
   * Returns this test of your own model, which is simulated if it has more states than this. The
   * default is 100,000, or all that fit in memory for a model with the variable {@code step} and no
   * silent step, constraint or symmetry.
   */
  public Conformance withStateLimit(int states) {
    requirePositive("state limit", states > 0);
    return with(copy -> copy.terms = new Spec.Terms(copy.terms.guards(), OptionalInt.of(states)));
  }

  /**
   * Returns this test of your own model, for which a call of the code that takes longer than this
   * is a hang, and so a mismatch. The code then runs on a thread of its own.
   */
  public Conformance withCallTimeLimit(Duration time) {
    requirePositive("time limit", time.compareTo(Duration.ZERO) > 0);
    return with(copy -> copy.callLimit = Optional.of(time));
  }

  /** Returns this test with another suite. The default is {@link Suite#QUICK}. */
  public Conformance withSuite(Suite suite) {
    return with(copy -> copy.suite = requireNonNull(suite));
  }

  /**
   * Returns this test with larger bounds for the bundled models. A device that has several
   * controllers or volumes must have as many as the scope.
   */
  public Conformance withScope(Scope scope) {
    return with(copy -> copy.scope = requireNonNull(scope));
  }

  /** Returns this test with another seed for its bytes and its random walks. The default is 0. */
  public Conformance withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Returns this test with so many more commands for walks, after its suite. They find faults that
   * need a rare history. Shards divide them among themselves. The default is 0.
   */
  public Conformance withSoak(long commands) {
    if (commands < 0) {
      throw new IllegalArgumentException("a soak cannot be negative");
    }
    return with(copy -> copy.soak = Math.min(commands, Long.MAX_VALUE / 4));
  }

  /** Returns this test, allowed to run just these risks on a device that is not disposable. */
  public Conformance allowing(Risk... risks) {
    List<Risk> allowed = List.of(risks);
    return with(
        copy ->
            copy.permits =
                new Permits(allowed.contains(Risk.OVERWRITE), allowed.contains(Risk.IRREVERSIBLE)));
  }

  /** Returns part {@code index}, from 1, of {@code count} that together make up this test. */
  public Conformance withShard(int index, int count) {
    return with(copy -> copy.shard = new Shard(index, count));
  }

  /** Returns this test with a limit on its steps. If that cuts the suite short, it is no pass. */
  public Conformance withStepLimit(long steps) {
    requirePositive("step limit", steps > 0);
    return with(copy -> copy.steps = steps);
  }

  /** Returns this test with a limit on its time. If that cuts the suite short, it is no pass. */
  public Conformance withTimeLimit(Duration time) {
    requirePositive("time limit", time.compareTo(Duration.ZERO) > 0);
    return with(copy -> copy.time = time);
  }

  /**
   * Returns this test with a cap on its power cycles, those of shrinking and of putting the device
   * back included. If that cuts the suite short, it is no pass.
   */
  public Conformance withPowerCycleLimit(long powerCycles) {
    return capped(Resource.POWER_CYCLES, powerCycles);
  }

  /** Returns this test with the same kind of cap on the commits that write a Boot Partition. */
  public Conformance withRewriteLimit(long rewrites) {
    return capped(Resource.REWRITES, rewrites);
  }

  /** Returns this test with the same kind of cap on the loads and insertions of a cartridge. */
  public Conformance withLoadLimit(long loads) {
    return capped(Resource.LOADS, loads);
  }

  /**
   * Returns this test with the time for which a command is sent again while the device is busy or
   * becoming ready. The default is from 30 s to 960 s, by the answer.
   */
  public Conformance withPatience(Duration patience) {
    requirePositive("patience", patience.compareTo(Duration.ZERO) > 0);
    return with(copy -> copy.patience = Optional.of(patience));
  }

  /**
   * Returns this test with one or two images that the subsystem accepts, such as signed ones. They
   * are written to its Boot Partitions in place of images made from the seed.
   */
  public Conformance withImages(byte[]... images) {
    if (settings.kind.filter(Family::takesImages).isEmpty()
        || images.length < 1
        || images.length > 2) {
      throw new IllegalArgumentException("only nvme takes images, and it takes one or two");
    }
    if (Arrays.stream(images).anyMatch(image -> image.length == 0 || image.length % 4 != 0)) {
      throw new IllegalArgumentException("an image's length must be a positive multiple of 4");
    }
    List<byte[]> copies = Arrays.stream(images).map(byte[]::clone).toList();
    return with(copy -> copy.images = copies);
  }

  /** Returns this test of one namespace. It must be named unless the device is disposable. */
  public Conformance withNamespace(int nsid) {
    if (settings.kind.filter(Family::takesNamespace).isEmpty() || nsid == 0 || nsid == -1) {
      throw new IllegalArgumentException(
          "only the family namespace takes an NSID, and it is from 1 to FFFFFFFEh");
    }
    return with(copy -> copy.namespace = OptionalInt.of(nsid));
  }

  /**
   * Returns this test, which is {@link Report.Verdict#INCOMPLETE} unless it tests these rules. An
   * id may end in a star, as in {@code WP-*}.
   *
   * @throws IllegalArgumentException if one names no rule of this family of devices
   */
  public Conformance requiring(String... rules) {
    Set<String> ids = settings.ids(rules);
    return with(copy -> copy.required = ids);
  }

  /**
   * Returns this test, for which a mismatch that is blamed first on one of these rules is a known
   * deviation. It is reported, and does not decide the verdict.
   *
   * @throws IllegalArgumentException if one names no rule of this family of devices
   */
  public Conformance waiving(String... rules) {
    Set<String> ids = settings.ids(rules);
    return with(copy -> copy.waived = ids);
  }

  /**
   * Returns this test with a folder for snapshots. Before it changes a device that is not
   * disposable, it writes there how the device stands, and it removes that once the device is put
   * back. It also finds there what earlier runs have left. By default nothing is written.
   */
  public Conformance withSnapshotFolder(Path folder) {
    return with(copy -> copy.snapshotFolder = Optional.of(folder));
  }

  /** Returns this test with a file for its snapshot, which is kept afterwards. */
  public Conformance withSnapshot(Path file) {
    return with(copy -> copy.snapshotFile = Optional.of(file));
  }

  /**
   * Returns this test with a listener for what the device's owner must know even if the JVM is
   * killed. By default that goes to standard error.
   *
   * @param restoreCommand words the way to put the device back from a snapshot
   */
  public Conformance withWarnings(
      Consumer<String> listener, Function<Path, String> restoreCommand) {
    return with(
        copy -> {
          copy.warnings = requireNonNull(listener);
          copy.restoreCommand = requireNonNull(restoreCommand);
        });
  }

  /** Returns this test, to stop once it has found this many faults. The default is 20. */
  public Conformance withMismatchLimit(int mismatches) {
    requirePositive("mismatch limit", mismatches > 0);
    return with(copy -> copy.mismatches = mismatches);
  }

  /** Returns this test with the checker that is to supply the state graphs. */
  public Conformance withChecker(Checker checker) {
    return with(copy -> copy.checker = requireNonNull(checker));
  }

  /** Returns this test with a listener that is told, in a few words, what it is doing. */
  public Conformance withProgress(Consumer<String> listener) {
    return with(copy -> copy.progress = requireNonNull(listener));
  }

  /**
   * Runs the test. A device of a bundled family that throws, or a checker that crashes, makes the
   * report {@link Report.Verdict#INCOMPLETE} unless a mismatch was already found.
   */
  public Report run() {
    return new Campaign(settings).run();
  }

  /**
   * Runs the test, and returns a JUnit test for each rule and open point, and one for the verdict.
   * A rule that could not be tested is skipped, with the reason.
   */
  public Stream<DynamicNode> tests() {
    return RuleTests.of(run());
  }

  /**
   * Sends a saved trace again, with the seed and scope that it was found with.
   *
   * @throws IllegalArgumentException if it is for another family of devices
   */
  public Report replay(SavedTrace trace) {
    return new Campaign(asFound(trace).settings)
        .replay(Optional.of(trace.origin().stage()), trace.requests());
  }

  /**
   * Sends a saved trace again, and returns its commands as a shell script for nvme-cli or
   * sg3_utils. They have the bytes that suit this device.
   *
   * @throws IllegalArgumentException if it is for another family, or for a model of your own
   * @throws IllegalStateException if it cannot be sent, or the device is not put back
   */
  public String script(SavedTrace trace) {
    return Campaign.script(asFound(trace).settings, trace);
  }

  /**
   * Sends these requests from a restart, and judges the answers, as a regression test does. They
   * are values of the specification, such as those of {@link Mismatch#trace}. If they cannot be
   * sent, the report is {@link Report.Verdict#INCOMPLETE} and says why.
   */
  public Report replay(List<Value> requests) {
    return new Campaign(settings).replay(Optional.empty(), List.copyOf(requests));
  }

  /** Only identifies the device, and reports what a run would send, cost and leave untested. */
  public Report dryRun() {
    return new Campaign(settings).dryRun();
  }

  /**
   * Puts the device back as a snapshot says, and reads it again. This needs no {@link Risk} to be
   * allowed.
   *
   * @throws IllegalArgumentException if the snapshot is of another device or cartridge
   * @throws IllegalStateException if the device fails
   */
  public Restoration restore(Snapshot snapshot) {
    return Custody.restore(settings, snapshot);
  }

  private Conformance asFound(SavedTrace trace) {
    if (!trace.device().equals(settings.family)) {
      throw new IllegalArgumentException(
          "The trace is for " + trace.device() + ", not for " + settings.family);
    }
    Conformance test = SpecOrigin.hasGuards(trace.origin().more()) ? this : withoutGuards();
    return test.withSeed(trace.origin().seed()).withScope(trace.scope());
  }

  Settings settings() {
    return settings;
  }

  private static Conformance ofCode(Model model, Supplier<Code> code) {
    return new Conformance(
            new Settings(
                model.name(),
                Optional.empty(),
                (choices, terms) ->
                    new SpecAdapter(
                        new Spec(model, choices.checker, choices.terms),
                        code.get(),
                        choices.callLimit)))
        .withSuite(Suite.FULL);
  }

  private static <D> SystemUnderTest identify(
      Family<D> family, Supplier<?> devices, Optional<Consumer<Call>> tap, Terms terms) {
    return family.identify(
        () -> {
          D device = family.deviceType().cast(devices.get());
          return tap.map(listener -> family.tapped(device, listener)).orElse(device);
        },
        terms);
  }

  private Conformance capped(Resource resource, long most) {
    if (most < 0) {
      throw new IllegalArgumentException("a cap cannot be negative");
    }
    Map<Resource, Long> caps = new HashMap<>(settings.caps);
    caps.put(resource, most);
    return with(copy -> copy.caps = caps);
  }

  private Conformance with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Conformance(copy);
  }

  private static void requirePositive(String name, boolean positive) {
    if (!positive) {
      throw new IllegalArgumentException("The " + name + " must be more than 0");
    }
  }

  private record Driven(Driver driver) implements Code {
    @Override
    public void restart() {
      driver.restart();
    }

    @Override
    public Value send(Value request) {
      return driver.send(request);
    }

    @Override
    public boolean isProbe(Value request) {
      return driver.isProbe(request);
    }

    @Override
    public Optional<String> obstacle(Value request) {
      return driver.obstacle(request);
    }

    @Override
    public boolean accepts(Value allowed, Value observed) {
      return driver.accepts(allowed, observed);
    }
  }

  private static final class Acting implements Code {
    private final Supplier<? extends Implementation> implementations;
    private Optional<Implementation> current = Optional.empty();

    Acting(Supplier<? extends Implementation> implementations) {
      this.implementations = implementations;
    }

    @Override
    public void restart() {
      current = Optional.of(implementations.get());
    }

    @Override
    public Value send(Value request) {
      Implementation code = current.orElseThrow();
      return Answers.to(request, code::perform, code::state);
    }
  }
}
