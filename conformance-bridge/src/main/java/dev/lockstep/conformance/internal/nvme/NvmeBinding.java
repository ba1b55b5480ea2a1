package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Operation;
import dev.lockstep.conformance.internal.engine.Operation.Role;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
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

  /**
   * Identifies a device.
   *
   * @param devices supplies the device as it left the factory, once for each restart
   * @param seed decides the images, piece sizes, keys and reserved bits
   */
  public NvmeBinding(Supplier<? extends NvmeDevice> devices, long seed) {
    Dice dice = new Dice(seed);
    wire = new Wire(devices);
    wire.renew();
    abilities = Abilities.of(wire);
    features = new FeatureCommands(wire, dice);
    partitions = new PartitionCommands(wire, abilities, dice);
    rpmb = new RpmbCommands(wire, dice);
    words = new NvmeWords(features, partitions, abilities.ports() > 1);
  }

  @Override
  public String profile() {
    return abilities.profile();
  }

  /**
   * Models that spell a command out come before those that take it for granted, so that a fault in
   * it is first seen for what it is.
   */
  @Override
  public List<String> models() {
    List<String> concerns = new ArrayList<>();
    if (abilities.rpmb()) {
      concerns.add("authentication");
    }
    concerns.addAll(List.of("commit", "protection", "download"));
    if (abilities.ports() > 1 && !abilities.rpmb()) {
      concerns.add("sharing");
    }
    concerns.add("interrupt");
    return concerns.stream().map(concern -> "nvme/" + concern + "-" + profile()).toList();
  }

  @Override
  public void restart() {
    wire.renew();
    rpmb.restart();
  }

  @Override
  public Value powerOn() {
    return Value.record(Map.of("op", Value.of("power-cycle")));
  }

  @Override
  public Optional<Operation> operation(Value request) {
    String op = request.field("op").asString();
    return switch (op) {
      case "set" ->
          step(
              !request.field("save").asBool() || abilities.saveAndSelect(), features::set, request);
      case "get" -> get(request);
      case "write-config" -> step(true, rpmb::writeConfig, request);
      case "read-config" -> offer(true, Role.PROBE, rpmb::readConfig, request);
      case "program-key" -> step(true, rpmb::programKey, request);
      case "rpmb-write" -> step(true, rpmb::write, request);
      case "rpmb-read" -> offer(true, Role.PROBE, unused -> rpmb.read(), request);
      case "write" -> step(abilities.canDownload(1), partitions::write, request);
      case "download" ->
          step(abilities.canDownload(request.field("of").asInt()), partitions::download, request);
      case "commit" -> step(abilities.updates(), partitions::commit, request);
      case "begin" -> step(abilities.holds(), partitions::begin, request);
      case "finish", "internal-error" ->
          step(abilities.holds(), unused -> partitions.end(op.equals("finish")), request);
      case "read", "read-register", "read-log" -> read(op, request);
      case "read-info" -> offer(abilities.registers(), Role.PROBE, partitions::readInfo, request);
      case "read-past-end" ->
          offer(abilities.canReadRegisters(), Role.OBSERVATION, partitions::readPastEnd, request);
      case "read-absent-log" ->
          offer(!abilities.log(), Role.OBSERVATION, partitions::readLogHeader, request);
      default -> event(NvmeEvent.valueOf(op.replace('-', '_').toUpperCase(Locale.ROOT)), request);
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

  private Optional<Operation> get(Value request) {
    boolean current = request.field("select").asInt() == 0;
    return offer(
        current || abilities.saveAndSelect(),
        current && abilities.features() ? Role.PROBE : Role.OBSERVATION,
        features::get,
        request);
  }

  /** One way of reading, on one port, is enough for a probe. */
  private Optional<Operation> read(String op, Value request) {
    boolean registers = abilities.canReadRegisters();
    boolean byRegisters = op.equals("read") ? registers : op.equals("read-register");
    boolean probe = byRegisters == registers && request.field("port").asInt() == 0;
    return offer(
        byRegisters ? registers : abilities.canReadLog(),
        probe ? Role.COSTLY_PROBE : Role.OBSERVATION,
        op.equals("read") ? partitions::readWhole : r -> partitions.readPieces(r, byRegisters),
        request);
  }

  private Optional<Operation> event(NvmeEvent event, Value request) {
    int port = request.has("port") ? request.field("port").asInt() : 0;
    Supplier<Value> send =
        () -> {
          wire.event(port, event);
          return DONE;
        };
    return step(abilities.events().contains(event), unused -> send, request);
  }

  private interface Translation {
    Supplier<Value> of(Value request);
  }

  private static Optional<Operation> step(boolean able, Translation translation, Value request) {
    return offer(able, Role.STEP, translation, request);
  }

  private static Optional<Operation> offer(
      boolean able, Role role, Translation translation, Value request) {
    return able ? Optional.of(new Operation(role, translation.of(request))) : Optional.empty();
  }
}
