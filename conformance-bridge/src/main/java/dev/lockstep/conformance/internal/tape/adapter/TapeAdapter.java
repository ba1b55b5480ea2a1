package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Bounds;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.adapter.Mixable;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.tape.wire.TapeVariant;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates the requests of the tape specification into commands for one drive. */
public final class TapeAdapter implements SystemUnderTest, Mixable {
  private static final Value DONE = Value.record(Map.of("done", Value.of(true)));
  private static final Value PLAIN_SENSE =
      Value.record(
          Map.of(
              "op",
              Value.of("sense"),
              "size",
              Value.of(6),
              "descriptors",
              Value.of(false),
              "control",
              Value.of("current")));
  private static final Responses<String> STATUSES =
      new Responses<>(
          status ->
              Map.of(Statuses.isAttention(status) ? "attention" : "status", Value.of(status)));
  private static final Responses<String> SENSES =
      new Responses<>(
          attention -> Map.of("status", Value.of(Statuses.GOOD), "attention", Value.of(attention)));
  private static final int INQUIRY_SIZE = 36;
  private static final int SENSE_SIZE = 18;

  private final Bus bus;
  private final DriveAbilities abilities;
  private final ModeCommands modes;
  private final MediumCommands medium;
  private final Optional<FoundDrive> found;
  private final TapeObstacles obstacles;
  private final TapeHindrances hindrances;
  private final TapeCharges charges;
  private final TapeForms forms;
  private final List<ModelInstance> stages;

  /** Identifies a drive, for a run with no budget. */
  public TapeAdapter(Supplier<? extends TapeDevice> devices, long seed, Permits permits) {
    this(devices, Terms.of(seed, permits));
  }

  /**
   * Identifies a drive.
   *
   * @param devices supplies the drive now, and again before each factory reset
   */
  public TapeAdapter(Supplier<? extends TapeDevice> devices, Terms terms) {
    bus = new Bus(devices, terms.path());
    if (terms.recovering()) {
      bus.recover();
    }
    boolean disposable = bus.offers(TapeEvent.FACTORY_RESET);
    SafetyPolicy policy = new SafetyPolicy(terms.permits(), disposable, false, true);
    terms.path().enforce(policy);
    abilities = DriveAbilities.of(bus);
    modes = new ModeCommands(bus);
    medium = new MediumCommands(bus, new Dice(terms.seed()), !disposable);
    found =
        disposable
            ? Optional.empty()
            : Optional.of(
                new FoundDrive(
                    new ProtectionBits(bus, abilities, modes), medium, policy.permits()));
    obstacles = new TapeObstacles(bus, abilities, policy.permits(), found);
    hindrances = new TapeHindrances(bus, medium);
    charges = new TapeCharges(disposable);
    forms = new TapeForms(abilities, disposable);
    stages = abilities.stages();
    heedCaps(terms.path().meter().caps(), disposable);
  }

  /** Returns the response that is only a status. */
  public static Value status(String status) {
    return STATUSES.of(status);
  }

  @Override
  public String profile() {
    return abilities.profile();
  }

  @Override
  public void prepare() {
    if (found.isPresent()) {
      found.get().prepare();
    } else {
      bus.factoryReset();
      if (bus.offers(TapeEvent.INSERT) && bus.hindrances().to(TapeHindrances.LOAD).isEmpty()) {
        bus.insert(0, false);
        learnHowToUnload();
      }
    }
    obstacles.tryOptionalCommands();
  }

  @Override
  public List<ModelInstance> stages() {
    return stages;
  }

  @Override
  public ModelInstance within(Bounds scope, ModelInstance stage) {
    if (abilities.volumes() > 1 && abilities.volumes() < scope.volumes()) {
      throw new IllegalStateException(
          "The drive has " + abilities.volumes() + " volumes, which is too few for the scope.");
    }
    return stage.within(scope);
  }

  @Override
  public void restart() {
    found.ifPresentOrElse(FoundDrive::restart, bus::factoryReset);
    modes.forgetPage();
    medium.restart();
  }

  @Override
  public Optional<Found> found() {
    return found.map(Found.class::cast);
  }

  @Override
  public Optional<Restorable> restorable() {
    return found.map(FoundDrive::restoration);
  }

  @Override
  public List<String> notes() {
    return Stream.concat(
            obstacles.notes().stream(), found.stream().flatMap(f -> f.notes().stream()))
        .toList();
  }

  @Override
  public Value powerOn() {
    return Value.record(Map.of("op", Value.of("power-cycle")));
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return obstacles.of(request).or(() -> hindrances.to(request));
  }

  @Override
  public boolean namesObstacle(Value request, Value response) {
    return hindrances.isSuspect(request, response);
  }

  /** A new tape is so no longer once the test has written it, and cannot show that again. */
  @Override
  public Optional<String> confirmObstacle(Value request, Value response) {
    if (found.filter(drive -> drive.restoration().foundNew()).isPresent()
        && response.equals(status(Statuses.NO_END_OF_DATA))) {
      return hindrances.believe(request, response);
    }
    Runnable mounted =
        () -> {
          restart();
          if (found.isEmpty() && bus.offers(TapeEvent.INSERT)) {
            bus.insert(bus.lastVolume(), false);
          }
          bus.send(
              new Sender(Sender.of(request).initiator(), false), MediumCommands.TEST_UNIT_READY);
        };
    return hindrances.confirm(request, response, mounted, translate(request, Form.PLAIN));
  }

  @Override
  public Charge charge(Value request, Value response) {
    return charges.of(request, response);
  }

  @Override
  public Charge chargeOfRestart(Map<String, Value> state, Map<String, Value> initial) {
    return charges.ofRestart(state, found.filter(FoundDrive::movesVolumes).isPresent());
  }

  @Override
  public Operation operation(Value request) {
    return new Operation(role(request), translate(request, Form.PLAIN));
  }

  @Override
  public List<Variant> variants(Value request) {
    return forms.of(request);
  }

  @Override
  public Supplier<Value> inForm(Value request, Form form) {
    Supplier<Value> send = translate(request, form);
    List<ScsiCommand> first =
        form.variants().stream()
            .flatMap(variant -> ((TapeVariant) variant).interlude().stream())
            .toList();
    return () -> {
      first.forEach(command -> bus.send(Sender.of(request), command));
      return send.get();
    };
  }

  @Override
  public boolean declines(Value response) {
    return response.has("status") && response.field("status").asString().startsWith("5/");
  }

  @Override
  public boolean isRefusal(Value response) {
    return response.has("status") && response.field("status").asString().matches("[257]/.*");
  }

  @Override
  public void tap(@Nullable Consumer<Observed> listener) {
    bus.path().tap(listener);
  }

  @Override
  public void beforeEachCommand(Runnable work) {
    bus.beforeEachCommand(work);
  }

  public DriveAbilities abilities() {
    return abilities;
  }

  @Override
  public boolean takesNow(Value request) {
    boolean occupied = bus.isOccupied().orElse(false);
    return switch (request.field("op").asString()) {
      case "insert" -> !occupied;
      case "remove" -> occupied;
      default -> true;
    };
  }

  @Override
  public String family(Value request) {
    String op = request.field("op").asString();
    return switch (op) {
      case "erase" -> "write";
      case "read-back", "read-position" -> "move";
      case "power-cycle" -> "reset";
      case "sense-control" -> "sense";
      case "select-control" -> "select";
      case "insert" -> "load";
      case "remove" -> "unload";
      default -> op;
    };
  }

  @Override
  public boolean putsOff(Value response) {
    return response.has("attention");
  }

  @Override
  public long commands() {
    return bus.commands();
  }

  @Override
  public boolean accepts(Value allowed, Value observed) {
    return allowed instanceof Value.Rec one
        && observed instanceof Value.Rec other
        && one.fields().keySet().equals(other.fields().keySet())
        && one.fields().keySet().stream()
            .allMatch(name -> Statuses.matches(one.field(name), other.field(name)));
  }

  @Override
  public String command(Value request) {
    return TapeWords.name(request);
  }

  @Override
  public String describe(Value request) {
    return TapeWords.request(request);
  }

  @Override
  public String describe(Value request, Value response) {
    return TapeWords.response(response);
  }

  /** A cap that leaves nothing beside what putting the drive back needs is an obstacle. */
  private void heedCaps(Charge caps, boolean disposable) {
    if (caps.of(Resource.POWER_CYCLES) == 0) {
      bus.hindrances().add(TapeHindrances.POWER_CYCLE, "it needs a higher --max-power-cycles");
    }
    if (caps.of(Resource.LOADS) <= (disposable ? 0 : Attempts.MOST + 1)) {
      List.of(TapeHindrances.LOAD, TapeHindrances.UNLOAD, "remove")
          .forEach(kind -> bus.hindrances().add(kind, "it needs a higher --max-loads"));
    }
  }

  /** A disposable drive gets the plain UNLOAD, unless that turns out to eject the cartridge. */
  private void learnHowToUnload() {
    bus.status(MediumCommands.UNLOAD);
    if (!bus.status(MediumCommands.LOAD).equals(Statuses.GOOD)) {
      bus.factoryReset();
      bus.insert(0, false);
      if (bus.status(MediumCommands.UNLOAD_AND_HOLD).equals(Statuses.GOOD)
          && bus.status(MediumCommands.LOAD).equals(Statuses.GOOD)) {
        medium.unloadWithHold();
      }
      bus.factoryReset();
      bus.insert(0, false);
    }
  }

  /** Any command of a watched initiator may take a Unit Attention, and so is a step. */
  private static Role role(Value request) {
    String op = request.field("op").asString();
    if (op.matches("load|unload|insert|remove|reset|power-cycle")) {
      return Role.EVENT;
    } else if (Sender.of(request).watched()) {
      return op.equals("sense") ? Role.REVEALING_STEP : Role.STEP;
    }
    return switch (op) {
      case "read-back" -> Role.COSTLY_PROBE;
      case "sense" -> request.equals(PLAIN_SENSE) ? Role.PROBE : Role.OBSERVATION;
      case "sense-control" ->
          request.field("control").asString().equals("current") ? Role.PROBE : Role.OBSERVATION;
      case "test-unit-ready", "read-position" -> Role.OBSERVATION;
      case "write", "erase" -> Role.WRITE;
      default -> Role.STEP;
    };
  }

  private Supplier<Value> translate(Value request, Form form) {
    return switch (request.field("op").asString()) {
      case "sense" -> modes.sense(request, form);
      case "select" -> modes.select(request, form);
      case "select-list" -> modes.selectList(request, form, this::harmlessBits);
      case "sense-control" -> new ControlCommands(bus).sense(request, form);
      case "select-control" -> new ControlCommands(bus).select(request, form);
      case "write" -> medium.write(request, form);
      case "erase" ->
          medium.command(request, MediumCommands.erase(request.field("long").asBool()), form);
      case "move" -> medium.move(request, form);
      case "read-back" ->
          found.filter(drive -> !drive.isScratch()).isPresent()
              ? () -> medium.answer(medium.readFirst(), 0)
              : medium::readBack;
      case "read-position" -> medium.readPosition(request);
      case "test-unit-ready" -> medium.command(request, MediumCommands.TEST_UNIT_READY, form);
      case "inquiry" ->
          medium.command(
              request, Cdb.counted(Cdb.INQUIRY, 0, INQUIRY_SIZE).receiving(INQUIRY_SIZE), form);
      case "request-sense" -> () -> requestSense(Sender.of(request), form);
      case "load" -> changingPage(medium.command(request, MediumCommands.LOAD, form));
      case "unload" -> changingPage(medium.command(request, medium.unload(), form));
      case "insert" ->
          event(() -> bus.insert(request.field("volume").asInt(), request.field("tab").asBool()));
      case "remove" -> event(() -> bus.event(TapeEvent.REMOVE));
      case "reset" -> event(() -> bus.event(TapeEvent.RESET));
      case "power-cycle" -> event(() -> bus.event(TapeEvent.POWER_CYCLE));
      default -> throw new IllegalArgumentException("No command stands for " + request);
    };
  }

  /** Returns SWP if the drive has it, with the recorded bits that the volume came with. */
  private Set<String> harmlessBits() {
    Set<String> bits = new HashSet<>(found.map(FoundDrive::foundRecorded).orElse(Set.of()));
    abilities.bits().stream().filter("SWP"::equals).forEach(bits::add);
    return bits;
  }

  private Value requestSense(Sender sender, Form form) {
    ScsiResponse response =
        bus.send(
            sender,
            TapeVariant.apply(
                form, Cdb.counted(Cdb.REQUEST_SENSE, 0, SENSE_SIZE).receiving(SENSE_SIZE)));
    if (response.status() != 0) {
      return status(Statuses.of(response));
    }
    String sense = Statuses.ofSense(response.data());
    return SENSES.of(Statuses.isAttention(sense) ? sense : "none");
  }

  private Supplier<Value> event(Runnable event) {
    return changingPage(
        () -> {
          event.run();
          return DONE;
        });
  }

  private Supplier<Value> changingPage(Supplier<Value> send) {
    return () -> {
      modes.forgetPage();
      return send.get();
    };
  }
}
