package dev.lockstep.conformance.internal.protocol;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.lockstep.conformance.internal.device.Courier;
import dev.lockstep.conformance.internal.device.SignalShield;
import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Children;
import dev.lockstep.conformance.internal.outside.LogTail;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A device's program, which is asked one thing at a time, and nothing after a failure until it has
 * been regained. It is kept alive for as long as its answers can be matched with the requests,
 * since an emulator's state would end with it.
 */
final class Connection implements Channel, AutoCloseable {
  private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);
  private static final Duration TIME_TO_EXIT_AFTER_FAILURE = Duration.ofMillis(250);

  /** The program, from one start to its end. */
  private record Life(Process process, LineReader answers, LogTail log, Courier courier) {}

  /** An answer that may still come, and the limit of its request. */
  private record Owed(Future<@Nullable String> line, Duration limit) {}

  private final List<String> command;
  private final TimeLimits limits;
  private final Children children;

  private Life life;
  private List<Object> offer = List.of();
  private boolean greeted;
  private boolean ended;
  private boolean closed;
  private @Nullable Owed owed;
  private @Nullable DeviceLostException loss;

  private Connection(List<String> command, TimeLimits limits, Children children) {
    this.command = List.copyOf(command);
    this.limits = limits;
    this.children = children;
    life = launch(command, children);
  }

  static Connection start(List<String> command, TimeLimits limits) {
    Children children = Children.create(() -> {});
    try {
      return new Connection(command, limits, children);
    } catch (CannotAttachException e) {
      children.close();
      throw e;
    }
  }

  /** Says the first hello, and returns what {@code meaning} makes of the answer. */
  <T> T greet(Function<Incoming, T> meaning) {
    return hello(
        limits.limit(Hello.LIMIT),
        answer -> {
          T result = meaning.apply(answer);
          offer = Hello.offer(answer);
          return result;
        });
  }

  @Override
  public <T> T ask(Outgoing request, Duration usual, Function<Incoming, T> meaning) {
    if (loss != null) {
      throw loss;
    }
    requireOpen();
    try {
      return exchange(request, limits.limit(usual), meaning);
    } catch (DeviceLostException e) {
      loss = e;
      throw e;
    }
  }

  @Override
  public void regain() {
    requireOpen();
    if (!catchUp()) {
      restart();
    }
    loss = null;
  }

  @Override
  public void startAgain() {
    requireOpen();
    restart();
    loss = null;
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      // While an answer is owed, the courier may be stuck in a write, and hold the input.
      if (!ended && owed == null) {
        children.noteDescendants();
        life.process().getOutputStream().close();
        Duration time = loss == null && greeted ? TIME_TO_EXIT : TIME_TO_EXIT_AFTER_FAILURE;
        life.process().waitFor(time.toMillis(), MILLISECONDS);
      }
    } catch (IOException e) {
      // It no longer reads its input, so it will not see the end of it.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      children.close();
      life.courier().close();
    }
  }

  private <T> T hello(Duration limit, Function<Incoming, T> meaning) {
    try {
      return exchange(
          Hello.request(),
          limit,
          answer -> {
            greeted = true;
            children.noteDescendants();
            return meaning.apply(answer);
          });
    } catch (DeviceLostException e) {
      Optional<String> why =
          life.process().isAlive()
              ? Optional.empty()
              : SignalShield.whyNotStarted(life.process().exitValue(), life.log().text());
      throw why.isPresent() ? cannotStart(command, why.get()) : e;
    }
  }

  private <T> T exchange(Outgoing request, Duration limit, Function<Incoming, T> meaning) {
    String line = lineFor(request, limit);
    try {
      Incoming answer = Incoming.parse(line);
      if (answer.has("error")) {
        throw failure("the device answered with the error " + answer.show("error"), request, limit);
      }
      return meaning.apply(answer);
    } catch (BadMessage e) {
      if (!isFramed(line)) {
        // That may have been a stray message, with the answer yet to come.
        LineReader answers = life.answers();
        owed = new Owed(life.courier().send(answers::next), limit);
      }
      throw failure("the device broke the protocol: " + e.getMessage(), request, limit);
    }
  }

  private String lineFor(Outgoing request, Duration limit) {
    Life now = life;
    boolean expectsSilence = greeted;
    Future<@Nullable String> line = now.courier().send(() -> carry(now, request, expectsSilence));
    try {
      return now.courier().await(line, limit);
    } catch (BadMessage e) {
      end();
      throw failure("the device broke the protocol: " + e.getMessage(), request, limit);
    } catch (IOException e) {
      end();
      throw failure(String.valueOf(e.getMessage()), request, limit).asBreakdown();
    } catch (TimeoutException e) {
      owed = new Owed(line, limit);
      throw failure("the device did not answer within the time limit", request, limit)
          .asBreakdown();
    } catch (InterruptedException e) {
      owed = new Owed(line, limit);
      DeviceLostException lost = failure("the wait for the device was interrupted", request, limit);
      Thread.currentThread().interrupt();
      throw lost;
    }
  }

  /**
   * Discards the answer that is owed, and returns whether the program is then alive and in step.
   */
  private boolean catchUp() {
    if (ended) {
      return false;
    }
    try {
      Owed late = owed;
      if (late != null
          && !isFramed(life.courier().await(late.line(), limits.grace(late.limit())))) {
        return false;
      }
      owed = null;
      return life.process().isAlive() && life.answers().unread().isEmpty();
    } catch (BadMessage | IOException | TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the wait for the device's late answer was interrupted", e);
    }
  }

  private void restart() {
    end();
    Duration limit = limits.grace(limits.limit(Hello.LIMIT));
    try {
      life = launch(command, children);
      ended = false;
      greeted = false;
      if (!hello(limit, Hello::offer).equals(offer)) {
        throw failure(
            "the device was started again, but its answer to hello differs from the first",
            Hello.request(),
            limit);
      }
    } catch (DeviceLostException e) {
      throw abandon(e);
    } catch (CannotAttachException e) {
      throw abandon(failure(String.valueOf(e.getMessage()), Hello.request(), limit));
    }
  }

  private DeviceLostException abandon(DeviceLostException why) {
    end();
    loss = loss == null ? why : loss;
    return why;
  }

  private void end() {
    if (!ended) {
      ended = true;
      owed = null;
      children.endAll();
      life.courier().close();
    }
  }

  private DeviceLostException failure(String what, Outgoing request, Duration limit) {
    return new DeviceLostException(what, limit, request.toString(), life.log().lastLines());
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The device is closed");
    }
  }

  private static Life launch(List<String> command, Children children) {
    try {
      Process process = children.start(new ProcessBuilder(SignalShield.program(command)));
      return new Life(
          process,
          new LineReader(process.getInputStream()),
          LogTail.of(process.getErrorStream()),
          new Courier(process));
    } catch (IOException e) {
      throw cannotStart(command, String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable String carry(Life life, Outgoing request, boolean expectsSilence)
      throws IOException {
    // A spare line would pass for the next answer, and every later answer would be off by one.
    String spare = expectsSilence ? life.answers().unread() : "";
    if (!spare.isEmpty()) {
      throw new BadMessage(
          "it printed more than one line for a request: "
              + (spare.isBlank() ? "an empty line" : Excerpt.of(spare.strip())));
    }
    try {
      request.sendTo(life.process().getOutputStream());
    } catch (IOException e) {
      // Its last words or its exit will say more than a broken pipe does.
    }
    return life.answers().next();
  }

  /** Returns whether a line is meant as a whole answer, however wrong its contents are. */
  private static boolean isFramed(String line) {
    return line.stripLeading().startsWith("{") && line.endsWith("}");
  }

  private static CannotAttachException cannotStart(List<String> command, String why) {
    return new CannotAttachException("cannot start '" + command.get(0) + "': " + why);
  }
}
