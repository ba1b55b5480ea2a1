package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceCommandSet;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Follows a subsystem's namespaces through commands that someone else chose. */
public final class NamespaceObserver implements Observer {
  private final Beliefs beliefs;
  private final CommandJudge commands;
  private final ControlJudge controls;

  /** Starts from an unknown state. */
  public NamespaceObserver(Function<ModelInstance, Tracker> graphs, int ports) {
    beliefs = new Beliefs(graphs, ports);
    commands = new CommandJudge(beliefs);
    controls = new ControlJudge(beliefs);
  }

  /** Returns a source of graphs that checks each model once. */
  public static Function<ModelInstance, Tracker> graphs(Checker checker) {
    Map<List<Object>, Tracker> known = new HashMap<>();
    return model ->
        known.computeIfAbsent(
            List.of(model.name(), model.constants()), unused -> Tracker.of(model.graph(checker)));
  }

  /** Returns what an exchange is, which is {@link Op#OTHER} unless it is a command. */
  public static Op op(Observed exchange) {
    if (exchange instanceof NvmeExchange.Io io) {
      return Op.ofIo(io.command());
    }
    return exchange instanceof NvmeExchange.Admin admin ? Op.ofAdmin(admin.command()) : Op.OTHER;
  }

  @Override
  public Judgement observe(Observed exchange) {
    List<String> before = state();
    Judgement own = judge(exchange);
    return new Judgement(
        own.verdict(),
        own.request(),
        own.answer(),
        own.rules(),
        own.others(),
        state().stream().filter(fact -> !before.contains(fact)).toList(),
        own.note());
  }

  @Override
  public Judgement judge(Observed exchange) {
    beliefs.seePort(exchange.port());
    if (exchange instanceof NvmeExchange.SubsystemEvent event) {
      return event(event.port(), event.event());
    } else if (exchange instanceof NvmeExchange.Admin admin) {
      return command(exchange, admin.command(), admin.completion());
    } else if (exchange instanceof NvmeExchange.Io io) {
      return command(exchange, io.command(), io.completion());
    }
    return Judgement.outside("Another request", "", "it does not concern namespaces");
  }

  /** Follows a command that may or may not have been carried out. */
  public void lose() {
    beliefs.all().forEach(watch -> watch.assume(state -> true, bits -> true, false));
  }

  @Override
  public List<String> state() {
    return beliefs.facts();
  }

  private Judgement command(Observed exchange, AdminCommand command, Completion answer) {
    Op op = op(exchange);
    boolean io = exchange instanceof NvmeExchange.Io;
    Question plain =
        new Question(
            Answers.DONE,
            Records.of("status", NvmeStatus.code(answer.status())),
            new NamespaceWords(ns -> ns, false),
            op == Op.OTHER
                ? "%s command %02Xh".formatted(io ? "I/O" : "Admin", command.opcode())
                : op.title());
    boolean whole = answer.succeeded() && answer.data().length == AdminCommands.PAGE;
    if (NvmeStatus.isTransient(answer.status())) {
      return plain.outside("the device was not ready for it");
    }
    switch (op) {
      case RPMB_SEND -> {
        return controls.send(exchange.port(), command, answer);
      }
      case RPMB_RECEIVE -> {
        return controls.receive(exchange.port(), answer);
      }
      case CONTROLLER -> {
        if (whole && (exchange.port() == 0 || beliefs.controller().isEmpty())) {
          beliefs.identify(IdentifyData.of(answer.data()));
        }
      }
      case LIST -> {
        if (whole && exchange.port() == 0 && command.nsid() == 0) {
          beliefs.list(Optional.of(NamespaceData.list(answer.data())));
        }
      }
      case OTHER -> {
        NamespaceCommandSet set = io ? NamespaceCommandSet.IO : NamespaceCommandSet.ADMIN;
        if (answer.succeeded() && !set.hazards(command).isEmpty()) {
          beliefs.all().forEach(Watch::forgetData);
          beliefs.list(Optional.empty());
        }
        return plain.outside("it is no command of the models");
      }
      default -> {
        return commands.judge(op, exchange.port(), command, answer);
      }
    }
    return plain.noted();
  }

  private Judgement event(int port, NvmeEvent event) {
    boolean own = event == NvmeEvent.CONTROLLER_RESET || event == NvmeEvent.DISABLE;
    Value request =
        own
            ? Records.of("op", "controller-reset", "port", Math.min(port, 1))
            : Records.of("op", EventNames.of(event));
    NamespaceWords words = new NamespaceWords(ns -> ns, false);
    Question question = new Question(request, Answers.DONE, words, words.describe(request));
    if (event == NvmeEvent.ENABLE) {
      return question.noted();
    }
    controls.restart(event == NvmeEvent.FACTORY_RESET);
    if (event == NvmeEvent.FACTORY_RESET) {
      beliefs.all().forEach(watch -> watch.belief = watch.belief.initial());
      return question.noted();
    }
    Tracker.Step step =
        question.askOf(
            beliefs.all().stream().map(watch -> watch.belief).reduce(Tracker::or).orElseThrow());
    beliefs.all().forEach(watch -> watch.belief = watch.belief.after(request));
    return question.judged(step);
  }
}
