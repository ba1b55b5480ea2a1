package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.tape.monitor.TapeAttentions.Deed;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import dev.lockstep.conformance.internal.tape.monitor.TapeState.Build;
import dev.lockstep.conformance.internal.tape.monitor.Translation.Doubt;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Judgement.Verdict;
import dev.lockstep.tape.TapeEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Follows a tape drive through the graphs of the tape specification. It knows what a volume holds
 * up to the models' bound, and beyond that only whether the position is BOP0. It never compares the
 * bytes of a record.
 */
public final class TapeObserver implements Observer {
  private final TapeSteps steps;
  private final TapeAttentions attentions;
  private final TapeBelief belief;
  private final TapeBlame blame = new TapeBlame();
  private final Translator translator = new Translator();
  private boolean usesControlPage;

  private TapeObserver(Checker checker, Function<TapeSteps, Set<Build>> builds) {
    this(
        new TapeSteps(checker),
        new TapeAttentions(TapeGraph.load(checker, "tape/attention-all-bits")),
        builds);
  }

  private TapeObserver(
      TapeSteps steps, TapeAttentions attentions, Function<TapeSteps, Set<Build>> builds) {
    this.steps = steps;
    this.attentions = attentions;
    belief = new TapeBelief(steps, builds.apply(steps));
  }

  /** Starts as a factory reset leaves a drive of the profile all-bits or no-bits. */
  public static TapeObserver fromPowerOn(Checker checker, String profile) {
    if (!profile.matches("all-bits|no-bits")) {
      throw new IllegalArgumentException("There is no tape profile " + profile);
    }
    boolean all = profile.equals("all-bits");
    TapeObserver observer =
        new TapeObserver(checker, steps -> Set.of(new Build(all ? steps.bits() : Set.of(), all)));
    observer.factoryReset();
    return observer;
  }

  /** Starts with a drive that may have any of the bits, and be in any state. */
  public static TapeObserver fromUnknown(Checker checker) {
    return new TapeObserver(checker, TapeSteps::builds);
  }

  /** Returns an observer of another drive, in an unknown state, that shares these graphs. */
  public TapeObserver another() {
    return new TapeObserver(steps, new TapeAttentions(attentions), TapeSteps::builds);
  }

  /** Returns one of a drive with these abilities, as a factory reset leaves it. */
  public TapeObserver another(Set<String> bits, boolean canSave) {
    TapeObserver observer =
        new TapeObserver(
            steps, new TapeAttentions(attentions), unused -> Set.of(new Build(bits, canSave)));
    observer.factoryReset();
    return observer;
  }

  @Override
  public Judgement observe(Observed exchange) {
    List<String> before = state();
    Judgement judgement = judge(exchange);
    return new Judgement(
        judgement.verdict(),
        judgement.request(),
        judgement.answer(),
        judgement.rules(),
        judgement.others(),
        judgement.verdict() == Verdict.MISMATCH
            ? List.of()
            : state().stream().filter(fact -> !before.contains(fact)).toList(),
        judgement.note());
  }

  @Override
  public Judgement judge(Observed exchange) {
    if (exchange instanceof TapeExchange.Scsi scsi) {
      return command(scsi);
    }
    return exchange instanceof TapeExchange.DriveEvent event
        ? event(event)
        : Judgement.outside("Another family's request", "", "this is a tape drive");
  }

  @Override
  public List<String> state() {
    return Stream.concat(
            TapeFacts.of(belief.states(), usesControlPage).stream(), attentions.facts().stream())
        .toList();
  }

  private void factoryReset() {
    belief.factoryReset();
    attentions.powerOn();
  }

  private Judgement event(TapeExchange.DriveEvent event) {
    translator.forgetPage();
    if (event.event() == TapeEvent.FACTORY_RESET) {
      factoryReset();
      return judged(Verdict.ALLOWED, "Factory reset", "", List.of(), List.of());
    }
    Map<String, Value> fields = Map.of();
    if (event.event() == TapeEvent.INSERT) {
      belief.fetch(event.volume());
      fields = Map.of("volume", Value.of(0), "tab", Value.of(event.tab()));
    }
    Translation step = Translation.of(EventNames.of(event.event()), fields);
    String words = step.words().replace("volume 0", "volume " + event.volume());
    List<Edge> edges = edges(belief.states(), step, Optional.empty());
    if (edges.isEmpty()) {
      return Judgement.outside(words, "", "the drive is empty");
    }
    carryOut(OptionalInt.empty(), step, Reply.done(), edges);
    if (event.event() == TapeEvent.REMOVE) {
      belief.putAway();
    }
    return judged(Verdict.ALLOWED, words, "", TapeBlame.ids(TapeBlame.labels(edges)), List.of());
  }

  private Judgement command(TapeExchange.Scsi scsi) {
    Translation command = translator.translate(scsi.command(), scsi.response());
    Reply reply = Reply.of(scsi.command(), scsi.response());
    String op = command.request().map(request -> request.field("op").asString()).orElse("");
    int port = scsi.port();
    if (port < 0 || port >= TapeAttentions.MOST) {
      forgetEverything();
      return outside(command, reply, "only " + TapeAttentions.MOST + " initiators are told apart");
    }
    Optional<String> beyond = reply.beyondTheModels(scsi.command());
    boolean illegal = command.unusual() && reply.isIllegalRequest();
    if (op.matches("inquiry|request-sense") && !illegal && beyond.isEmpty()) {
      return alwaysRunning(port, op, command, reply);
    } else if (reply.value().has("attention")) {
      return attention(port, command, reply);
    } else if (beyond.isPresent() || op.isEmpty()) {
      attentions.doubt(port);
      widen(port, reply, beyond.isPresent() ? Doubt.MEDIUM : command.doubt());
      return outside(command, reply, beyond.orElse("the models have no such command"));
    } else if (illegal) {
      attentions.doubt(port);
      return illegal(command, reply);
    }
    TapeAttentions.Finding met = attentions.meet(port, Optional.empty());
    usesControlPage |= op.endsWith("-control");
    Judgement judgement = ran(port, command, reply);
    if (judgement.verdict() == Verdict.ALLOWED && reply.status().equals("GOOD")) {
      judgement = thenControlPage(scsi, command, judgement);
      if (command.mayEject()) {
        belief.mayEject();
      }
    } else if (judgement.verdict() == Verdict.MISMATCH && command.controlPage().isPresent()) {
      widen(port, reply, Doubt.CONTROL);
    }
    return met.verdict() == Verdict.MISMATCH ? judged(command, reply, met) : judgement;
  }

  /** Judges the Control page of a command that has page 10h too, once that has been allowed. */
  private Judgement thenControlPage(TapeExchange.Scsi scsi, Translation command, Judgement first) {
    Optional<Translation> part = command.controlPage();
    if (part.isEmpty()) {
      return first;
    }
    Judgement second =
        ran(scsi.port(), part.get(), Reply.ofControlPage(scsi.command(), scsi.response()));
    List<String> rules = Stream.concat(first.rules().stream(), second.rules().stream()).toList();
    return second.verdict() == Verdict.MISMATCH
        ? second
        : judged(first.verdict(), first.request(), first.answer(), ordered(rules), first.others());
  }

  /** Judges INQUIRY or REQUEST SENSE, which concern nothing but Unit Attentions. */
  private Judgement alwaysRunning(int port, String op, Translation command, Reply reply) {
    List<String> rules = TapeBlame.ids(attentions.alwaysRunning());
    if (!reply.status().equals("GOOD")) {
      attentions.doubt(port);
      return judged(Verdict.MISMATCH, command.words(), reply.words(), rules, List.of("GOOD"));
    } else if (reply.value().has("attention")) {
      rules =
          Stream.concat(rules.stream(), TapeBlame.ids(attentions.unreported(port)).stream())
              .toList();
      if (reply.value().field("attention").asString().equals("none")) {
        return judged(Verdict.ALLOWED, command.words(), reply.words(), ordered(rules), List.of());
      }
      Judgement met = attention(port, command, reply);
      return met.verdict() == Verdict.OUTSIDE
          ? met
          : judged(
              met.verdict(),
              met.request(),
              met.answer(),
              ordered(Stream.concat(rules.stream(), met.rules().stream()).toList()),
              met.others());
    } else if (op.equals("request-sense")) {
      attentions.doubt(port);
    }
    return judged(Verdict.ALLOWED, command.words(), reply.words(), rules, List.of());
  }

  private Judgement attention(int port, Translation command, Reply reply) {
    String code = reply.value().field("attention").asString();
    TapeAttentions.Finding met = attentions.meet(port, Optional.of(code));
    if (met.verdict() == Verdict.OUTSIDE) {
      return outside(command, reply, "the models cannot tell what raised this Unit Attention");
    } else if (met.verdict() == Verdict.MISMATCH) {
      // It may tell of a reset or a mount that was not seen.
      belief.forget(Doubt.EVERYTHING);
    }
    return judged(command, reply, met);
  }

  /** The refusal may have a reason that the models leave out, so nothing is learnt from it. */
  private Judgement illegal(Translation command, Reply reply) {
    List<Edge> taken = matching(edges(belief.states(), command, Optional.empty()), reply);
    return taken.isEmpty()
        ? outside(command, reply, "the command has fields that the models leave out")
        : judged(
            Verdict.ALLOWED,
            command.words(),
            reply.words(),
            TapeBlame.ids(TapeBlame.labels(taken)),
            List.of());
  }

  private Judgement ran(int port, Translation command, Reply reply) {
    reply.saveable().ifPresent(ps -> belief.narrow(state -> state.build().canSave() == ps));
    List<Edge> all = edges(belief.states(), command, Optional.empty());
    Set<TapeState> answered = all.stream().map(Edge::from).collect(toSet());
    List<Edge> taken =
        matching(
            reply.item().isEmpty() ? all : edges(belief.states(), command, reply.item()), reply);
    if (answered.size() < belief.states().size()) {
      attentions.follow(OptionalInt.of(port), Set.of(Deed.NOTHING));
      widen(port, reply, Doubt.EVERYTHING);
      return outside(command, reply, "no model sends this command in this state");
    } else if (taken.isEmpty()) {
      return mismatch(port, command, reply, all);
    }
    Set<TapeState> sources = taken.stream().map(Edge::from).collect(toSet());
    List<Edge> possible = all.stream().filter(edge -> sources.contains(edge.from())).toList();
    carryOut(OptionalInt.of(port), command, reply, taken);
    List<String> rules = TapeBlame.ids(TapeBlame.labels(taken));
    return judged(Verdict.ALLOWED, command.words(), reply.words(), rules, others(possible, reply));
  }

  private Judgement mismatch(int port, Translation command, Reply reply, List<Edge> allowed) {
    List<Edge> explaining = matching(edges(belief.anywhere(), command, reply.item()), reply);
    List<String> rules = blame.suspects(allowed, reply, explaining);
    List<String> others = others(allowed, reply);
    if (!explaining.isEmpty()) {
      carryOut(OptionalInt.of(port), command, reply, explaining);
    } else {
      widen(port, reply, Doubt.EVERYTHING);
    }
    String note = "the volume should have something else here than the ";
    return new Judgement(
        Verdict.MISMATCH,
        command.words(),
        reply.words(),
        rules,
        others,
        List.of(),
        reply.item().filter(item -> others.isEmpty()).map(note::concat).orElse(""));
  }

  private void carryOut(OptionalInt sender, Translation command, Reply reply, List<Edge> taken) {
    Value request = command.request().orElseThrow();
    boolean otherSetting = command.unusual() && !reply.isRefusal() && request.has("list");
    attentions.follow(
        sender,
        otherSetting
            ? Set.of(Deed.OTHER_SETTING)
            : taken.stream()
                .map(edge -> Deed.of(request, edge.response(), edge.from(), edge.to()))
                .collect(toSet()));
    if (!request.field("op").asString().matches("sense.*|read-position|test-unit-ready|move")) {
      blame.remember(taken);
    }
    belief.take(taken, command);
  }

  private void widen(int port, Reply reply, Doubt doubt) {
    if (reply.isRefusal() || doubt == Doubt.NOTHING) {
      return;
    } else if (doubt == Doubt.EVERYTHING) {
      forgetEverything();
    } else {
      belief.forget(doubt);
    }
    if (doubt == Doubt.SAVED) {
      translator.forgetPage();
      attentions.follow(OptionalInt.of(port), Set.of(Deed.OTHER_SETTING));
    }
  }

  private void forgetEverything() {
    belief.forget(Doubt.EVERYTHING);
    attentions.forget();
    translator.forgetPage();
  }

  private List<Edge> edges(Set<TapeState> states, Translation command, Optional<String> item) {
    Value request = command.request().orElseThrow();
    return states.stream().flatMap(state -> steps.of(state, request, item).stream()).toList();
  }

  private static List<Edge> matching(List<Edge> edges, Reply reply) {
    Map<Value, Boolean> exact = new HashMap<>();
    Map<Value, Boolean> loose = new HashMap<>();
    Reply rough = reply.withoutBlockNumber();
    return edges.stream()
        .filter(
            edge ->
                (edge.from().data().isPresent() || edge.from().position() == 0)
                    ? exact.computeIfAbsent(edge.response(), reply::is)
                    : loose.computeIfAbsent(edge.response(), rough::is))
        .toList();
  }

  private static List<String> others(List<Edge> edges, Reply reply) {
    Set<Value> given = matching(edges, reply).stream().map(Edge::response).collect(toSet());
    return edges.stream()
        .map(Edge::response)
        .distinct()
        .filter(response -> !given.contains(response))
        .map(Reply::words)
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns each id once, with the open points last. */
  private static List<String> ordered(List<String> ids) {
    return ids.stream().distinct().sorted(comparing(Catalogue.bundled()::isOpen)).toList();
  }

  private static Judgement judged(Translation command, Reply reply, TapeAttentions.Finding met) {
    List<String> others = met.others().stream().map(Reply::words).sorted().toList();
    List<String> rules =
        met.verdict() == Verdict.MISMATCH
            ? TapeBlame.ids(met.labels(), Set.of("attention"))
            : TapeBlame.ids(met.labels());
    return judged(met.verdict(), command.words(), reply.words(), rules, others);
  }

  private static Judgement judged(
      Verdict verdict, String request, String answer, List<String> rules, List<String> others) {
    return new Judgement(verdict, request, answer, rules, others, List.of(), "");
  }

  private static Judgement outside(Translation command, Reply reply, String why) {
    return Judgement.outside(command.words(), reply.words(), why);
  }
}
