package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.adapter.Mixable;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates the requests of the NVMe specifications into commands for one device. */
public final class NvmeAdapter implements SystemUnderTest, Mixable {
  private static final Value DONE = Value.record(Map.of("done", Value.of(true)));

  private final Wire wire;
  private final Abilities abilities;
  private final FeatureCommands features;
  private final PartitionCommands partitions;
  private final RpmbCommands rpmb;
  private final NvmeWords words;
  private final Optional<FoundSubsystem> found;
  private final NvmeObstacles obstacles;
  private final NvmeHindrances hindrances;
  private final NvmeCharges charges;
  private final Locks locks;
  private final NvmeForms forms;
  private final List<ModelInstance> stages;

  /** Identifies a device, for a run with no budget. */
  public NvmeAdapter(Supplier<? extends NvmeDevice> devices, long seed, Permits permits) {
    this(devices, Terms.of(seed, permits));
  }

  /**
   * Identifies a device.
   *
   * @param devices supplies the device now, and again before each factory reset
   */
  public NvmeAdapter(Supplier<? extends NvmeDevice> devices, Terms terms) {
    Dice dice = new Dice(terms.seed());
    wire = new Wire(devices, terms.path());
    if (terms.recovering()) {
      wire.recover();
    }
    abilities = Abilities.of(wire);
    SafetyPolicy policy = policy(wire, terms.permits());
    stages = stages(abilities, policy.permits().overwrite());
    terms.path().enforce(policy);
    features = new FeatureCommands(wire, dice);
    partitions = new PartitionCommands(wire, abilities, dice, terms.images());
    rpmb = new RpmbCommands(wire, dice);
    words =
        new NvmeWords(
            features,
            partitions,
            abilities.ports() > 1,
            policy.disposable() ? NvmeWords.ZEROS : "its own contents");
    locks = new Locks(wire, abilities, policy, features, rpmb);
    found =
        policy.disposable() ? Optional.empty() : Optional.of(new FoundSubsystem(locks, partitions));
    obstacles =
        new NvmeObstacles(
            abilities,
            policy,
            partitions,
            found.map(FoundSubsystem::foundRpmb).orElse(RpmbState.UNUSED));
    hindrances = new NvmeHindrances(wire, abilities, features, partitions, rpmb);
    charges = new NvmeCharges(abilities, policy);
    forms = new NvmeForms(abilities, policy, partitions);
  }

  @Override
  public String profile() {
    return abilities.profile();
  }

  @Override
  public List<ModelInstance> stages() {
    return stages;
  }

  @Override
  public ModelInstance within(Bounds scope, ModelInstance stage) {
    if (abilities.ports() > 1 && abilities.ports() < scope.controllers()) {
      throw new IllegalStateException(
          "The device has " + abilities.ports() + " controllers, which is too few for the scope.");
    }
    return stage.within(scope);
  }

  @Override
  public void restart() {
    if (found.isPresent()) {
      found.get().restart();
    } else {
      wire.factoryReset();
      rpmb.restart();
      partitions.restart();
    }
  }

  @Override
  public Optional<Found> found() {
    return found.map(Found.class::cast);
  }

  @Override
  public Optional<Restorable> restorable() {
    return found.map(Restorable.class::cast);
  }

  @Override
  public void prepare() {
    found.ifPresent(FoundSubsystem::rehearse);
  }

  @Override
  public Value powerOn() {
    return Value.record(Map.of("op", Value.of("power-cycle")));
  }

  @Override
  public Optional<String> obstacle(Value request) {
    boolean needsCycle =
        found.isPresent() && request.has("bp0") && NvmeObstacles.locksUntilPowerCycle(request);
    Optional<String> noCycle =
        wire.hindrances().to(NvmeHindrances.POWER_CYCLE).filter(why -> needsCycle);
    return obstacles.of(request).map(noCycle::orElse).or(() -> hindrances.to(request));
  }

  @Override
  public boolean namesObstacle(Value request, Value response) {
    return hindrances.isSuspect(request, response);
  }

  @Override
  public Optional<String> confirmObstacle(Value request, Value response) {
    return hindrances.confirm(
        request,
        response,
        () -> {
          restart();
          locks.set(Locks.BOTH_UNLOCKED);
        });
  }

  @Override
  public Charge charge(Value request, Value response) {
    return charges.of(request, response);
  }

  @Override
  public Charge chargeOfRestart(Map<String, Value> state, Map<String, Value> initial) {
    return found.isPresent() ? charges.ofRestart(state, initial) : Charge.COMMAND;
  }

  @Override
  public Operation operation(Value request) {
    return operation(request, Form.PLAIN);
  }

  @Override
  public List<Variant> variants(Value request) {
    return forms.of(request);
  }

  @Override
  public Supplier<Value> inForm(Value request, Form form) {
    Supplier<Value> send = operation(request, form).send();
    if (!form.has(NvmeVariant.BY_LOG)) {
      return () -> wire.inForm(form, send);
    }
    Supplier<Value> plain = operation(request).send();
    return () -> (wire.isEnabled(request.field("port").asInt()) ? send : plain).get();
  }

  @Override
  public boolean declines(Value response) {
    return Stream.of("status", "download", "nvme")
        .filter(response::has)
        .flatMapToInt(field -> NvmeStatus.parse(response.field(field)).stream())
        .anyMatch(NvmeStatus::objectsToAField);
  }

  @Override
  public void tap(@Nullable Consumer<Observed> listener) {
    wire.path().tap(listener);
  }

  @Override
  public void beforeEachCommand(Runnable work) {
    wire.beforeEachCommand(work);
  }

  /** Two readings at once would share their buffer. */
  @Override
  public boolean mayInterrupt(Value request) {
    return takesNow(request)
        && !request.field("op").asString().matches("disable|begin|read|read-log|read-register");
  }

  @Override
  public void introduce() {
    Abilities.of(wire);
  }

  @Override
  public boolean takesNow(Value request) {
    boolean enabled = wire.isEnabled(request.has("port") ? request.field("port").asInt() : 0);
    return switch (request.field("op").asString()) {
      case "finish", "internal-error" -> wire.holdsCommit();
      case "enable" -> !enabled;
      case "power-cycle", "subsystem-reset", "read-register", "read-info", "read-past-end" -> true;
      case "read" -> enabled || abilities.canReadRegisters();
      case "get", "read-log", "read-absent-log", "controller-reset", "disable" -> enabled;
      default -> enabled && !wire.holdsCommit();
    };
  }

  /** Returns the number of controllers. */
  public int ports() {
    return abilities.ports();
  }

  private Operation operation(Value request, Form form) {
    String op = request.field("op").asString();
    return switch (op) {
      case "set" -> step(features.set(request));
      case "get" ->
          look(request.field("select").asInt() == 0 && abilities.features(), features.get(request));
      case "write-config" -> step(rpmb.writeConfig(request, form));
      case "read-config" -> look(true, rpmb.readConfig(request, form));
      case "program-key" -> step(rpmb.programKey(request, form));
      case "rpmb-write" -> step(rpmb.write(request, form));
      case "rpmb-read" -> look(true, rpmb.read(form));
      case "write" -> new Operation(Role.WRITE, partitions.write(request, form));
      case "download" -> step(partitions.download(request, form));
      case "commit" -> step(partitions.commit(request));
      case "begin" -> step(partitions.begin(request));
      case "finish", "internal-error" ->
          new Operation(Role.EVENT, partitions.end(op.equals("finish")));
      case "read", "read-register", "read-log" -> read(op, request, form);
      case "read-info" ->
          look(
              request.field("port").asInt() == 0 || abilities.rpmb(), partitions.readInfo(request));
      case "read-past-end" -> look(false, partitions.readPastEnd(request, form));
      case "read-absent-log" -> look(false, partitions.readLogHeader(request));
      default -> event(request);
    };
  }

  @Override
  public String family(Value request) {
    String op = request.field("op").asString();
    return switch (op) {
      case "write", "download", "begin", "finish" -> "commit";
      case "read-register", "read-log", "read-info" -> "read";
      case "rpmb-write" -> "write-config";
      case "rpmb-read" -> "read-config";
      case "controller-reset", "subsystem-reset", "power-cycle", "disable" -> "reset";
      default -> op;
    };
  }

  @Override
  public long commands() {
    return wire.commands();
  }

  @Override
  public boolean accepts(Value allowed, Value observed) {
    if (allowed.equals(observed)) {
      return true;
    }
    for (String field : List.of("status", "download")) {
      if (allowed.has(field)
          && observed.has(field)
          && !allowed.field(field).equals(observed.field(field))) {
        return NvmeStatus.parse(observed.field(field)).stream()
            .anyMatch(status -> NvmeStatus.matches(allowed.field(field).asString(), status));
      }
    }
    return partitions.hasSuppliedImages()
        && allowed instanceof Value.Rec one
        && observed instanceof Value.Rec other
        && one.fields().keySet().equals(other.fields().keySet())
        && one.fields().keySet().stream()
            .allMatch(
                name ->
                    name.equals("data")
                        ? SuppliedImages.fits(one.field(name), other.field(name))
                        : one.field(name).equals(other.field(name)));
  }

  @Override
  public String command(Value request) {
    return words.name(request);
  }

  @Override
  public String describe(Value request) {
    return words.request(request);
  }

  @Override
  public String describe(Value request, Value response) {
    return words.response(request, response);
  }

  static NvmeEvent eventOf(Value request) {
    return NvmeEvent.valueOf(
        request.field("op").asString().replace('-', '_').toUpperCase(Locale.ROOT));
  }

  /** A cap that leaves nothing beside what putting the device back needs is an obstacle. */
  private static SafetyPolicy policy(Wire wire, Permits permits) {
    boolean disposable = wire.isDisposable();
    Charge caps = wire.path().meter().caps();
    boolean cycles = caps.of(Resource.POWER_CYCLES) > (disposable ? 0 : 1);
    if (!cycles) {
      wire.hindrances().add(NvmeHindrances.POWER_CYCLE, "it needs a higher --max-power-cycles");
    }
    if (caps.of(Resource.REWRITES) <= (disposable ? 0 : 2)) {
      wire.hindrances().add(NvmeHindrances.IMAGE, "it needs a higher --max-rewrites");
    }
    return new SafetyPolicy(
        permits,
        disposable,
        wire.device().hasRealFirmware(),
        cycles && wire.device().events().contains(NvmeEvent.POWER_CYCLE));
  }

  /** The profiles with one controller stand also for devices that differ in these constants. */
  private static Map<String, String> constants(Abilities abilities, String concern) {
    Map<String, String> constants = new HashMap<>();
    boolean single = abilities.rpmb() || abilities.ports() == 1;
    if (single
        && abilities.multiDomain()
        && abilities.features()
        && concern.matches("authentication|protection|commit")) {
      constants.put("MultiDomain", "TRUE");
    }
    if (single && abilities.ports() > 1 && concern.equals("protection")) {
      constants.put("Ports", "{0, 1}");
    }
    return Map.copyOf(constants);
  }

  /**
   * Models that spell a command out come before those that take it for granted, so that a fault in
   * it is first seen for what it is. One that sends a command on one port only is also mirrored.
   */
  private static List<ModelInstance> stages(Abilities abilities, boolean writes) {
    Map<String, Integer> weights = new LinkedHashMap<>();
    if (abilities.rpmb()) {
      weights.put("authentication", 6);
    }
    weights.put("commit", 4);
    weights.put("protection", writes ? 8 : 80);
    weights.put("download", 3);
    if (abilities.ports() > 1 && !abilities.rpmb()) {
      weights.put("sharing", 2);
    }
    weights.put("interrupt", 3);
    List<ModelInstance> stages = new ArrayList<>();
    weights.forEach(
        (concern, weight) -> {
          Model model = BundledModels.load().get("nvme/" + concern + "-" + abilities.profile());
          boolean symmetric =
              abilities.ports() == 1
                  || concern.equals("authentication")
                  || (concern.equals("protection") && !abilities.rpmb());
          Map<String, String> constants = constants(abilities, concern);
          stages.add(new ModelInstance(model, constants, false, symmetric ? 2 * weight : weight));
          if (!symmetric) {
            stages.add(new ModelInstance(model, constants, true, weight));
          }
        });
    return List.copyOf(stages);
  }

  /** One way of reading, on one port, is enough for a probe. */
  private Operation read(String op, Value request, Form form) {
    boolean registers = abilities.canReadRegisters();
    boolean byRegisters = op.equals("read") ? registers : op.equals("read-register");
    boolean probe =
        byRegisters == registers && (request.field("port").asInt() == 0 || abilities.rpmb());
    return new Operation(
        probe ? Role.COSTLY_PROBE : Role.OBSERVATION,
        op.equals("read")
            ? partitions.readWhole(request, form)
            : partitions.readPieces(request, byRegisters, form));
  }

  private Operation event(Value request) {
    NvmeEvent event = eventOf(request);
    int port = request.has("port") ? request.field("port").asInt() : 0;
    return new Operation(
        Role.EVENT,
        () -> {
          wire.event(port, event);
          return DONE;
        });
  }

  private static Operation step(Supplier<Value> send) {
    return new Operation(Role.STEP, send);
  }

  private static Operation look(boolean probe, Supplier<Value> send) {
    return new Operation(probe ? Role.PROBE : Role.OBSERVATION, send);
  }
}
