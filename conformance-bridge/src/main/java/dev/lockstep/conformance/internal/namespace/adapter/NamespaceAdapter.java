package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceVariant;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates the requests of the namespace specification into commands for one device. */
public final class NamespaceAdapter implements SystemUnderTest {
  private final Link link;
  private final Layout layout;
  private final SafetyPolicy policy;
  private final Sender sender;
  private final ControlBits controls;
  private final NamespaceWords words;
  private final Optional<FoundNamespace> found;
  private final NamespaceObstacles obstacles;
  private final List<ModelInstance> stages;

  /**
   * Identifies a device.
   *
   * @param devices supplies the device now, and again before each factory reset
   */
  public NamespaceAdapter(Supplier<? extends NvmeDevice> devices, Terms terms) {
    link = new Link(devices, terms.path());
    layout = Layout.of(link, terms.namespace());
    Space first = layout.spaces().get(0);
    boolean disposable = link.isDisposable();
    int state = disposable ? Commands.WRITABLE : FoundNamespace.state(link, first.nsid());
    if (!disposable
        && !terms.recovering()
        && state == Commands.WRITABLE
        && first.data().isProtected()) {
      throw new NothingToTest(
          "Something other than feature 84h keeps the namespace from being written, so it cannot be tested.");
    }
    boolean cycles =
        link.device().events().contains(NvmeEvent.POWER_CYCLE)
            && terms.path().meter().caps().of(Resource.POWER_CYCLES) > (disposable ? 0 : 1)
            && (state != Commands.UNTIL_POWER_CYCLE || terms.recovering());
    policy = new SafetyPolicy(terms.permits(), disposable, link.device().hasRealFirmware(), cycles);
    terms.path().enforce(policy);
    sender = new Sender(link, layout);
    controls = new ControlBits(link, new Dice(terms.seed()), layout.models().optional());
    words = new NamespaceWords(layout::nsid, layout.ports() > 1);
    found =
        disposable
            ? Optional.empty()
            : Optional.of(new FoundNamespace(link, layout, policy, controls, state));
    obstacles =
        new NamespaceObstacles(
            link,
            layout,
            policy,
            state,
            found.map(FoundNamespace::foundRpmb).orElse(ControlBits.Standing.NEW));
    stages = List.of(layout.models().commands(), layout.models().several(layout.spaces().size()));
  }

  static NvmeEvent eventOf(Value request) {
    return EventNames.find(EnumSet.allOf(NvmeEvent.class), request.field("op").asString())
        .orElseThrow();
  }

  @Override
  public String profile() {
    return layout.models().profile();
  }

  @Override
  public List<ModelInstance> stages() {
    return stages;
  }

  @Override
  public void restart() {
    if (found.isPresent()) {
      found.get().restart();
    } else {
      link.factoryReset();
      controls.restart();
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
  public Value powerOn() {
    return Records.of("op", "power-cycle");
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return obstacles.of(request);
  }

  @Override
  public boolean namesObstacle(Value request, Value response) {
    return lockdown(response).isPresent()
        && link.path().hindrances().isPlausible(request.field("op").asString());
  }

  /** A real lockdown also stops the command where nothing is protected. */
  @Override
  public Optional<String> confirmObstacle(Value request, Value response) {
    Value plainest =
        request.has("value")
            ? Records.with(request, "value", Value.of(Commands.WRITABLE))
            : request;
    return lockdown(response)
        .filter(
            reason ->
                link.path()
                    .hindrances()
                    .confirm(
                        request.field("op").asString(),
                        reason,
                        () -> {
                          restart();
                          return lockdown(operation(plainest).send().get()).isPresent();
                        }));
  }

  @Override
  public Operation operation(Value request) {
    return new Operation(role(request), inForm(request, Form.PLAIN));
  }

  @Override
  public List<Variant> variants(Value request) {
    List<NamespaceVariant> all =
        Op.of(request)
            .map(op -> sender.variants(op, request))
            .orElse(
                isWrong(request, "MAC")
                    ? List.of(NamespaceVariant.MAC_MIDDLE, NamespaceVariant.MAC_LAST)
                    : List.of());
    return all.stream()
        .filter(variant -> policy.disposable() || !variant.is(Variant.Caveat.DISPOSABLE))
        .map(Variant.class::cast)
        .toList();
  }

  @Override
  public Supplier<Value> inForm(Value request, Form form) {
    return Op.of(request)
        .map(op -> sender.of(op, request, form))
        .orElseGet(
            () ->
                switch (request.field("op").asString()) {
                  case "read-config" -> controls::read;
                  case "write-config" ->
                      () ->
                          controls.write(
                              Answers.bits(request.field("allow")),
                              wrongByte(request, form),
                              isWrong(request, "counter"));
                  default ->
                      () -> {
                        link.event(Parts.number(request, "port"), eventOf(request));
                        return Answers.DONE;
                      };
                });
  }

  @Override
  public boolean declines(Value response) {
    return status(response).anyMatch(NvmeStatus::objectsToAField);
  }

  @Override
  public boolean isRefusal(Value response) {
    return Answers.isRefusal(response);
  }

  @Override
  public Charge charge(Value request, Value response) {
    int lasting = policy.disposable() || Answers.isRefusal(response) ? 0 : 1;
    return switch (request.field("op").asString()) {
      case "set" ->
          Charge.COMMAND.with(
              Resource.LASTING_STEPS,
              request.field("value").asInt()
                      > (policy.canCyclePower() ? Commands.UNTIL_POWER_CYCLE : Commands.PROTECTED)
                  ? lasting
                  : 0);
      case "write-config" -> Charge.commands(5).with(Resource.LASTING_STEPS, lasting);
      case "read-config" -> Charge.commands(2);
      case "controller-reset", "subsystem-reset", "power-cycle" ->
          GuardedSubsystem.charge(eventOf(request));
      default -> Charge.COMMAND;
    };
  }

  @Override
  public Charge chargeOfRestart(Map<String, Value> state, Map<String, Value> initial) {
    if (found.isEmpty()) {
      return Charge.COMMAND;
    }
    boolean cycles =
        policy.canCyclePower()
            && Value.record(state).field("state").apply(Value.of(1)).asInt()
                == Commands.UNTIL_POWER_CYCLE;
    return Charge.commands(5).with(Resource.POWER_CYCLES, cycles ? 1 : 0);
  }

  /** Each lasting state, and the reserved ones, have paths of their own in firmware. */
  @Override
  public String family(Value request) {
    int state =
        Math.min(
            Math.max(Parts.number(request, "value"), Commands.PROTECTED), Commands.PERMANENT + 1);
    return role(request) == Role.EVENT ? "reset" : request.field("op").asString() + state;
  }

  @Override
  public long commands() {
    return link.commands();
  }

  @Override
  public boolean accepts(Value allowed, Value observed) {
    return Answers.accepts(allowed, observed);
  }

  @Override
  public String command(Value request) {
    return words.command(request);
  }

  @Override
  public String describe(Value request) {
    return words.describe(request);
  }

  @Override
  public String describe(Value request, Value response) {
    return words.describe(request, response);
  }

  private static Role role(Value request) {
    boolean probe =
        Parts.number(request, "port") == 0
            && Parts.number(request, "ns") > 0
            && Parts.number(request, "select") == 0;
    return switch (request.field("op").asString()) {
      case "get", "identify", "read" -> probe ? Role.PROBE : Role.OBSERVATION;
      case "read-config" -> Role.COSTLY_PROBE;
      case "health", "compare", "verify", "hint" -> Role.OBSERVATION;
      case "write", "write-zeroes", "deallocate", "format", "sanitize", "delete" -> Role.WRITE;
      case "controller-reset", "subsystem-reset", "power-cycle" -> Role.EVENT;
      default -> Role.STEP;
    };
  }

  private static boolean isWrong(Value request, String part) {
    return Parts.is(request, "wrong", Value.of(part));
  }

  private static OptionalInt wrongByte(Value request, Form form) {
    if (!isWrong(request, "MAC")) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        form.has(NamespaceVariant.MAC_LAST)
            ? Frame.MAC_SIZE - 1
            : form.has(NamespaceVariant.MAC_MIDDLE) ? Frame.MAC_SIZE / 2 : 0);
  }

  private static Optional<String> lockdown(Value response) {
    return status(response).mapToObj(NvmeStatus::obstacle).flatMap(Optional::stream).findFirst();
  }

  private static IntStream status(Value response) {
    return Stream.of("status", "nvme")
        .filter(response::has)
        .flatMapToInt(field -> NvmeStatus.parse(response.field(field)).stream());
  }
}
