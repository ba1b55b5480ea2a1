package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges the commands that the specification has a request for. One for a single namespace is put
 * to the model of one. The others are put to the model of two: a subsystem's own two if it has no
 * more, and otherwise the one that is named beside one in any state.
 */
record CommandJudge(Beliefs beliefs) {
  private static final String NO_IDENTIFY =
      "its answer depends on Identify Controller, which has not been seen";
  private static final Value WRITABLE = Value.of(Commands.WRITABLE);

  Judgement judge(Op op, int port, AdminCommand command, Completion answer) {
    boolean wide =
        op.erases() || (command.nsid() == Commands.BROADCAST && (op == Op.SET || op == Op.GET));
    if (op == Op.HEALTH) {
      return health(port, command, answer);
    }
    return wide ? wide(op, port, command, answer) : single(op, port, command, answer);
  }

  private Judgement single(Op op, int port, AdminCommand command, Completion answer) {
    if (command.nsid() == 0 || command.nsid() == Commands.BROADCAST) {
      beliefs.all().stream()
          .filter(any -> op.writes() && answer.succeeded())
          .forEach(Watch::forgetData);
      return question(op, port, 1, "A", command, answer).outside("it names no one namespace");
    }
    Watch watch = beliefs.of(command.nsid());
    if (op == Op.IDENTIFY && (command.cdw(10) & 0xFF) == Commands.CNS_NAMESPACE) {
      watch.geometry = NamespaceData.of(answer);
    }
    if (op.writes() && op != Op.OTHER_WRITE && answer.succeeded()) {
      watch.turnTo(command);
    }
    Question question =
        question(
            op,
            port,
            1,
            op == Op.WRITE || op == Op.COMPARE ? watch.name(command) : "",
            command,
            answer);
    Optional<String> silence = silence(op, command, watch.belief.answers(question.request()));
    if (silence.isPresent()) {
      if (op == Op.SET && answer.succeeded()) {
        watch.forgetState();
      }
      return question.outside(silence.get());
    }
    return op == Op.READ || op == Op.COMPARE
        ? reading(op, watch, question, command, answer)
        : follow(op, watch, question, command, answer);
  }

  /** The model has one block, so it says nothing of what the others hold. */
  private Judgement reading(
      Op op, Watch watch, Question question, AdminCommand command, Completion answer) {
    boolean known =
        watch.covers(command)
            && (op == Op.READ || answer.succeeded() || Blocks.of(command).get(0).count() == 1);
    Watch judged = known ? watch : new Watch(watch.belief);
    if (!known) {
      judged.forgetData();
    }
    Value response =
        op == Op.READ && answer.succeeded()
            ? Records.with(
                question.response(),
                "data",
                Value.of(known ? watch.nameOf(command, answer.data()) : "other"))
            : question.response();
    Judgement judgement =
        follow(
            op,
            judged,
            new Question(question.request(), response, question.words(), question.asked()),
            command,
            answer);
    boolean unnamed =
        judgement.verdict() == Judgement.Verdict.ALLOWED
            && Parts.is(response, "data", Value.of("other"));
    return unnamed
        ? new Judgement(
            judgement.verdict(),
            judgement.request(),
            "Success",
            judgement.rules(),
            List.of(),
            List.of(),
            "")
        : judgement;
  }

  private Judgement follow(
      Op op, Watch watch, Question question, AdminCommand command, Completion answer) {
    Tracker.Step step = question.askOf(watch.belief);
    if (!step.allowed() && Parts.anyFlag(question.response(), "protected")) {
      return question.outside("something other than feature 84h may protect the namespace");
    } else if (!step.allowed() && mayHaveOtherCause(op, command, answer)) {
      if (op.writes()) {
        watch.forgetData();
      }
      return question.outside("the error may have nothing to do with write protection");
    }
    if (step.allowed()) {
      watch.belief = step.next();
    } else {
      watch.assume(state -> true, bits -> true, false);
      Tracker explaining = question.askOf(watch.belief).next();
      watch.belief = explaining.isEmpty() ? watch.belief : explaining;
    }
    if (op == Op.OTHER_WRITE && answer.succeeded()) {
      watch.forgetData();
    }
    return question.judged(step);
  }

  /** The bit may be set for another reason, so only an answer without it is judged. */
  private Judgement health(int port, AdminCommand command, Completion answer) {
    Question question = question(Op.HEALTH, port, 0, "", command, answer);
    Tracker known =
        beliefs.all().stream().map(watch -> watch.belief).reduce(Tracker::or).orElseThrow();
    Tracker.Step step = question.askOf(known);
    return step.allowed()
        ? question.judged(step)
        : question.outside("a log does not show what else may have caused it");
  }

  private Judgement wide(Op op, int port, AdminCommand command, Completion answer) {
    boolean broadcast = op == Op.SANITIZE || command.nsid() == Commands.BROADCAST;
    List<Integer> spaces = pair(op, broadcast, command.nsid());
    boolean whole = beliefs.active().filter(spaces::containsAll).isPresent();
    Question question = question(op, port, broadcast ? 0 : 1, "", command, answer);
    Value request = Records.with(question.request(), "port", Value.of(0));
    Tracker belief =
        beliefs
            .several(whole ? spaces.size() : 2)
            .where(state -> fits(Value.record(state), spaces));
    Optional<String> silence =
        beliefs.controller().isEmpty()
            ? Optional.of(NO_IDENTIFY)
            : silence(
                op,
                command,
                belief.answers(request)
                    && (port == 0
                        || op != Op.SET
                        || Commands.state(command) < Commands.UNTIL_POWER_CYCLE));
    Tracker.Step step =
        belief.step(request, allowed -> Answers.accepts(allowed, question.response()));
    boolean followed = silence.isEmpty() && step.allowed();
    boolean erased = op.erases() && answer.succeeded();
    // The model's second namespace stands for any other that a broadcast has reached.
    List<Watch> reached =
        beliefs
            .active()
            .filter(any -> op == Op.SET && answer.succeeded() && !whole)
            .orElse(List.of())
            .stream()
            .limit(Beliefs.MOST / 2)
            .map(beliefs::of)
            .toList();
    List<Watch> modelled = spaces.stream().map(beliefs::of).toList();
    for (Watch watch : beliefs.all()) {
      int place =
          modelled.contains(watch) ? modelled.indexOf(watch) : reached.contains(watch) ? 1 : -1;
      if (followed && place >= 0) {
        Set<Value> states =
            step.next().values("state").stream()
                .map(all -> all.apply(Value.of(place + 1)))
                .collect(Collectors.toSet());
        watch.assume(states::contains, watch.values("allowed")::contains, !erased);
      } else if (op == Op.SET || (op == Op.DELETE && erased)) {
        watch.forgetState();
      } else if (erased) {
        watch.forgetData();
      }
      watch.geometry =
          watch.geometry.filter(
              data ->
                  !erased
                      || (op == Op.FORMAT
                          && (command.cdw(10) & ~Commands.format(0, 7, 0).cdw(10))
                              == data.format()));
    }
    if (op == Op.DELETE && erased) {
      beliefs.list(Optional.empty());
    }
    if (silence.isPresent() || (!followed && mayHaveOtherCause(op, command, answer))) {
      return question.outside(
          silence.orElse("the error may have nothing to do with write protection"));
    }
    return question.judged(step);
  }

  /**
   * Returns the one or two namespaces that stand in the model: the one that is named, then any that
   * are protected, and then the rest.
   */
  private List<Integer> pair(Op op, boolean broadcast, int nsid) {
    List<Integer> all = beliefs.active().orElse(List.of());
    List<Integer> guarded =
        List.copyOf(beliefs.named().keySet()).stream()
            .filter(each -> !beliefs.of(each).values("state").contains(WRITABLE))
            .toList();
    boolean both =
        (!all.isEmpty() && all.size() <= 2)
            || (op == Op.FORMAT && guarded.stream().anyMatch(each -> each != nsid));
    return Stream.of(broadcast ? List.<Integer>of() : List.of(nsid), guarded, all)
        .flatMap(List::stream)
        .distinct()
        .limit(both ? 2 : 1)
        .toList();
  }

  private boolean fits(Value state, List<Integer> spaces) {
    return beliefs.unseen().values("allowed").contains(state.field("allowed"))
        && IntStream.range(0, spaces.size())
            .allMatch(
                i ->
                    beliefs
                        .of(spaces.get(i))
                        .values("state")
                        .contains(state.field("state").apply(Value.of(i + 1))));
  }

  /** Returns why the models do not say what a command must get, if so. */
  private Optional<String> silence(Op op, AdminCommand command, boolean described) {
    boolean needsAbilities =
        op == Op.SET
            ? Commands.state(command) >= Commands.UNTIL_POWER_CYCLE || Commands.saves(command)
            : op == Op.GET && Commands.select(command) != 0;
    if (beliefs
        .controller()
        .filter(id -> !id.has(Field.NAMESPACE_PROTECTION) || !op.isSupportedBy(id))
        .isPresent()) {
      return Optional.of("the controller does not claim to support it");
    } else if (op == Op.IDENTIFY && !beliefs.exists(command.nsid())) {
      return Optional.of("the namespace is not known to be active");
    }
    return Permits.unless(!needsAbilities || beliefs.controller().isPresent(), NO_IDENTIFY)
        .or(() -> Permits.unless(described, "the models do not describe it here"));
  }

  /**
   * Returns whether an error may be due to a field, a medium or a path, which the models leave out.
   */
  private boolean mayHaveOtherCause(Op op, AdminCommand command, Completion answer) {
    int status = answer.status();
    if (answer.succeeded()
        || status == NvmeStatus.WRITE_PROTECTED
        || status == NvmeStatus.NOT_CHANGEABLE) {
      return false;
    }
    boolean known =
        command.nsid() == Commands.BROADCAST || op == Op.SANITIZE || beliefs.exists(command.nsid());
    boolean plain =
        switch (op) {
          case SET -> (command.cdw(11) & ~7) == 0;
          case IDENTIFY -> (command.cdw(10) & 0xFF) == Commands.CNS_NAMESPACE;
          case GET, FLUSH, DELETE -> true;
          case FORMAT, SANITIZE, OTHER_WRITE -> false;
          default ->
              beliefs.of(command.nsid()).has(command)
                  && Math.max(command.length(), command.data().length)
                      <= beliefs.models().id().maxTransfer();
        };
    return !known
        || !plain
        || beliefs.controller().isEmpty()
        || !(NvmeStatus.objectsToAField(status) || status == NvmeStatus.INVALID_OPCODE);
  }

  private Question question(
      Op op, int port, int ns, String image, AdminCommand command, Completion answer) {
    Value request =
        Records.of("op", op == Op.OTHER_WRITE ? Op.WRITE_ZEROES : op, "port", Math.min(port, 1));
    if (op != Op.SANITIZE && op != Op.HEALTH) {
      request = Records.with(request, "ns", Value.of(ns));
    }
    request =
        switch (op) {
          case SET ->
              Records.with(
                  Records.with(request, "value", Value.of(Commands.state(command))),
                  "save",
                  Value.of(Commands.saves(command)));
          case GET -> Records.with(request, "select", Value.of(Commands.select(command)));
          case WRITE, COMPARE -> Records.with(request, "image", Value.of(image));
          case FORMAT -> Records.with(request, "ses", Value.of(Math.min(1, Commands.ses(command))));
          default -> request;
        };
    NamespaceWords words = new NamespaceWords(any -> command.nsid(), false);
    String asked = words.describe(request).replace("\t", "  ");
    if (op.isIo() && op != Op.FLUSH) {
      asked =
          (op == Op.DEALLOCATE || op == Op.HINT
                  ? asked
                  : op.title() + "  " + NamespaceWords.namespace(command.nsid()))
              + Blocks.of(command).stream()
                  .limit(1)
                  .map(range -> "  " + range)
                  .collect(Collectors.joining());
    }
    return new Question(request, Answers.of(op, command, answer), words, asked);
  }
}
