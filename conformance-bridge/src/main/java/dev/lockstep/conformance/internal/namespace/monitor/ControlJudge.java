package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.crypto.Mac;

/** Follows the RPMB exchanges that read and write the control bits. */
final class ControlJudge {
  private static final NamespaceWords WORDS = new NamespaceWords(ns -> ns, false);

  private final Beliefs beliefs;
  private Optional<Mac> key = Optional.empty();

  /**
   * The request whose result has yet to be read, and the control bits that there may have been
   * before it.
   */
  private Optional<Frame> pending = Optional.empty();

  private Set<Value> before = Set.of();

  ControlJudge(Beliefs beliefs) {
    this.beliefs = beliefs;
  }

  /** Follows a reset, a power cycle or a factory reset. */
  void restart(boolean factory) {
    pending = Optional.empty();
    key = key.filter(any -> !factory);
  }

  Judgement send(int port, AdminCommand command, Completion answer) {
    Frame frame = new Frame(command.data());
    boolean taken = answer.succeeded() && command.data().length >= Frame.BARE;
    if (taken && frame.type() != Frame.READ_RESULT) {
      pending = Optional.of(frame).filter(any -> port == 0);
    }
    if (taken && isWrite(frame)) {
      before = beliefs.unseen().values("allowed");
      Value asked = bits(frame);
      assume(bits -> before.contains(bits) || bits.equals(asked));
    }
    return plain(Op.RPMB_SEND, answer).noted();
  }

  Judgement receive(int port, Completion answer) {
    Frame reply = new Frame(answer.data());
    Optional<Frame> request =
        pending.filter(
            frame ->
                port == 0
                    && answer.succeeded()
                    && answer.data().length >= frame.responseSize()
                    && reply.type() == frame.responseType());
    if (request.isEmpty()) {
      return plain(Op.RPMB_RECEIVE, answer).noted();
    }
    Frame asked = request.get();
    pending = Optional.empty();
    Value result = Records.of("result", "%02X".formatted(reply.result()));
    if (asked.type() == Frame.PROGRAM_KEY) {
      key = reply.result() == 0 ? Optional.of(Frame.hmac(asked.mac())) : key;
      return new Question(Answers.DONE, result, WORDS, "RPMB key programming").noted();
    } else if (isWrite(asked)) {
      return write(asked, result, reply.result() == 0);
    } else if (asked.type() != Frame.READ_BLOCK) {
      return plain(Op.RPMB_RECEIVE, answer).noted();
    }
    Value read = Records.of("op", "read-config");
    return reply.result() == 0
        ? ask(question(read, Records.with(result, "allow", bits(reply))), bits(reply))
        : question(read, result).outside("the block was not read");
  }

  private Judgement write(Frame asked, Value result, boolean succeeded) {
    boolean forged = key.filter(known -> !asked.isSignedBy(known)).isPresent();
    Question question =
        question(
            Records.of(
                "op", "write-config", "allow", bits(asked), "wrong", forged ? "MAC" : "nothing"),
            result);
    assume(before::contains);
    if (!succeeded && !(forged && result.field("result").asString().equals("02"))) {
      return question.outside("the write may have failed for its key, its counter or other bits");
    }
    return ask(question, bits(asked));
  }

  /** Takes the bits that the answer shows, for going on after a mismatch. */
  private Judgement ask(Question question, Value shown) {
    if (beliefs.controller().isEmpty() || !beliefs.unseen().belief.answers(question.request())) {
      if (!Answers.isRefusal(question.response())) {
        assume(shown::equals);
      }
      return question.outside("the models do not describe it here");
    }
    Tracker.Step step = question.askOf(beliefs.unseen().belief);
    Set<Value> now = step.allowed() ? step.next().values("allowed") : Set.of(shown);
    assume(now::contains);
    return question.judged(step);
  }

  private void assume(Predicate<Value> bits) {
    beliefs.all().forEach(watch -> watch.assume(watch.values("state")::contains, bits, true));
  }

  private Value bits(Frame frame) {
    return Answers.allowed(frame.controls() & beliefs.models().optional());
  }

  private static boolean isWrite(Frame frame) {
    return frame.type() == Frame.WRITE_BLOCK && frame.bytes().length >= Frame.WITH_BLOCK;
  }

  private static Question question(Value request, Value response) {
    return new Question(request, response, WORDS, WORDS.describe(request).replace("\t", "  "));
  }

  private static Question plain(Op op, Completion answer) {
    return new Question(
        Answers.DONE, Records.of("status", NvmeStatus.code(answer.status())), WORDS, op.title());
  }
}
