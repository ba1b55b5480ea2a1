package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.internal.Dice;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.RealFirmware;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Depth;
import dev.lockstep.conformance.internal.engine.Found;
import dev.lockstep.conformance.internal.engine.Operation;
import dev.lockstep.conformance.internal.engine.Operation.Role;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Translates the requests of the NVMe specifications into commands for one device. */
public final class NvmeBinding implements Subject {
  private static final Value DONE = Value.record(Map.of("done", Value.of(true)));
  private static final Value ANY_ERROR = Value.of("any error");

  private final Wire wire;
  private final Abilities abilities;
  private final FeatureCommands features;
  private final PartitionCommands partitions;
  private final RpmbCommands rpmb;
  private final NvmeWords words;
  private final Optional<FoundSubsystem> found;
  private final NvmeObstacles obstacles;
  private final List<Stage> stages;

  /**
   * Identifies a device.
   *
   * @param devices supplies the device now, and again before each factory reset
   * @param seed decides the images, piece sizes, keys and reserved bits
   * @param permits counts only if the device is not disposable
   */
  public NvmeBinding(Supplier<? extends NvmeDevice> devices, long seed, Permits permits) {
    Dice dice = new Dice(seed);
    wire = new Wire(devices);
    abilities = Abilities.of(wire);
    features = new FeatureCommands(wire, dice);
    partitions = new PartitionCommands(wire, abilities, dice);
    rpmb = new RpmbCommands(wire, dice);
    words = new NvmeWords(features, partitions, abilities.ports() > 1);
    boolean disposable = wire.isDisposable();
    found =
        disposable
            ? Optional.empty()
            : Optional.of(new FoundSubsystem(wire, abilities, permits, features, partitions, rpmb));
    obstacles =
        new NvmeObstacles(
            abilities,
            disposable ? Permits.ALL : permits,
            disposable,
            !disposable || wire.device() instanceof RealFirmware,
            found.map(FoundSubsystem::foundRpmb).orElse(RpmbState.UNUSED));
    stages = stages(abilities, obstacles.permits().overwrite());
  }

  @Override
  public String profile() {
    return abilities.profile();
  }

  @Override
  public List<Stage> stages() {
    return stages;
  }

  @Override
  public Stage within(Scope scope, Stage stage) {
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
    }
  }

  @Override
  public Optional<Found> found() {
    return found.map(Found.class::cast);
  }

  @Override
  public List<String> restore() {
    return found.map(FoundSubsystem::restore).orElse(List.of());
  }

  @Override
  public Value powerOn() {
    return Value.record(Map.of("op", Value.of("power-cycle")));
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return obstacles.of(request);
  }

  @Override
  public Operation operation(Value request) {
    String op = request.field("op").asString();
    return switch (op) {
      case "set" -> step(features.set(request));
      case "get" ->
          look(request.field("select").asInt() == 0 && abilities.features(), features.get(request));
      case "write-config" -> step(rpmb.writeConfig(request));
      case "read-config" -> look(true, rpmb.readConfig(request));
      case "program-key" -> step(rpmb.programKey(request));
      case "rpmb-write" -> step(rpmb.write(request));
      case "rpmb-read" -> look(true, rpmb.read());
      case "write" -> new Operation(Role.WRITE, partitions.write(request));
      case "download" -> step(partitions.download(request));
      case "commit" -> step(partitions.commit(request));
      case "begin" -> step(partitions.begin(request));
      case "finish", "internal-error" -> step(partitions.end(op.equals("finish")));
      case "read", "read-register", "read-log" -> read(op, request);
      case "read-info" ->
          look(
              request.field("port").asInt() == 0 || abilities.rpmb(), partitions.readInfo(request));
      case "read-past-end" -> look(false, partitions.readPastEnd(request));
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
      if (allowed.has(field) && allowed.field(field).equals(ANY_ERROR) && observed.has(field)) {
        return NvmeWords.isError(observed.field(field).asString());
      }
    }
    return false;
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

  /**
   * Models that spell a command out come before those that take it for granted, so that a fault in
   * it is first seen for what it is. One that sends a command on one port only is also mirrored.
   */
  private static List<Stage> stages(Abilities abilities, boolean writes) {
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
    List<Stage> stages = new ArrayList<>();
    weights.forEach(
        (concern, weight) -> {
          Model model = BundledModels.load().get("nvme/" + concern + "-" + abilities.profile());
          Depth depth = concern.matches("protection|authentication") ? Depth.EVENTS : Depth.FIELDS;
          boolean symmetric =
              abilities.ports() == 1
                  || concern.equals("authentication")
                  || (concern.equals("protection") && !abilities.rpmb());
          stages.add(new Stage(model, Map.of(), false, symmetric ? 2 * weight : weight, depth));
          if (!symmetric) {
            stages.add(new Stage(model, Map.of(), true, weight, Depth.FIELDS));
          }
        });
    return List.copyOf(stages);
  }

  /** One way of reading, on one port, is enough for a probe. */
  private Operation read(String op, Value request) {
    boolean registers = abilities.canReadRegisters();
    boolean byRegisters = op.equals("read") ? registers : op.equals("read-register");
    boolean probe =
        byRegisters == registers && (request.field("port").asInt() == 0 || abilities.rpmb());
    return new Operation(
        probe ? Role.COSTLY_PROBE : Role.OBSERVATION,
        op.equals("read")
            ? partitions.readWhole(request)
            : partitions.readPieces(request, byRegisters));
  }

  private Operation event(Value request) {
    NvmeEvent event = eventOf(request);
    int port = request.has("port") ? request.field("port").asInt() : 0;
    return step(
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
