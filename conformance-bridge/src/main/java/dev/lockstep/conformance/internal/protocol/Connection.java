package dev.lockstep.conformance.internal.protocol;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.lockstep.conformance.internal.outside.CannotAttachException;
import dev.lockstep.conformance.internal.outside.Children;
import dev.lockstep.conformance.internal.outside.DeviceLostException;
import dev.lockstep.conformance.internal.outside.LogTail;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A device's process, which is asked one thing at a time and is given up at its first failure. */
final class Connection implements Channel, AutoCloseable {
  /** How long an exit and the end of the output may lie apart. */
  private static final Duration EXIT_LAG = Duration.ofMillis(500);

  private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);

  private final Children children;
  private final Process process;
  private final Duration limit;
  private final LineReader answers;
  private final LogTail log;

  // A pipe has no time-out, so another thread does the writing and the reading.
  private final ExecutorService courier = Executors.newSingleThreadExecutor(Connection::daemon);

  private boolean greeted;
  private boolean closed;
  private @Nullable DeviceLostException loss;

  private Connection(Children children, Process process, Duration limit) {
    this.children = children;
    this.process = process;
    this.limit = limit;
    answers = new LineReader(process.getInputStream());
    log = LogTail.of(process.getErrorStream());
  }

  static Connection start(List<String> command, Duration limit) {
    Children children = Children.create(() -> {});
    try {
      return new Connection(children, children.start(new ProcessBuilder(command)), limit);
    } catch (IOException e) {
      children.close();
      throw new CannotAttachException("cannot start '" + command.get(0) + "': " + e.getMessage());
    }
  }

  @Override
  public <T> T ask(Outgoing request, Function<Incoming, T> meaning) {
    if (loss != null) {
      throw loss;
    }
    if (closed) {
      throw new IllegalStateException("The device is closed");
    }
    try {
      Incoming answer = Incoming.parse(await(request));
      if (answer.has("error")) {
        throw lose("the device answered with the error " + answer.show("error"), request);
      }
      if (!greeted) {
        greeted = true;
        children.noteDescendants();
      }
      return meaning.apply(answer);
    } catch (BadMessage e) {
      throw lose("the device broke the protocol: " + e.getMessage(), request);
    } catch (InterruptedException e) {
      DeviceLostException lost = lose("the wait for the device was interrupted", request);
      Thread.currentThread().interrupt();
      throw lost;
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    try {
      children.noteDescendants();
      process.getOutputStream().close();
      process.waitFor(TIME_TO_EXIT.toMillis(), MILLISECONDS);
    } catch (IOException e) {
      // It no longer reads its input, so it will not see the end of it.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      release();
    }
  }

  private String await(Outgoing request) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    Future<String> line = courier.submit(() -> exchange(request));
    while (true) {
      // A grandchild may keep the output open, so an exit need not show as its end.
      boolean exited = !process.isAlive();
      try {
        String answer =
            line.get(Math.min(deadline - System.nanoTime(), EXIT_LAG.toNanos()), NANOSECONDS);
        if (answer == null) {
          throw lose(ending(), request);
        }
        return answer;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof BadMessage bad) {
          throw bad;
        }
        throw lose(
            e.getCause() instanceof IOException ? ending() : "no answer: " + e.getCause(), request);
      } catch (TimeoutException e) {
        if (exited) {
          throw lose(ending(), request);
        }
        if (System.nanoTime() - deadline >= 0) {
          throw lose("the device did not answer within the time limit", request);
        }
      }
    }
  }

  private @Nullable String exchange(Outgoing request) throws IOException {
    // A spare line would pass for the next answer, and every later answer would be off by one.
    String spare = greeted ? answers.unread() : "";
    if (!spare.isEmpty()) {
      throw new BadMessage(
          "it printed more than one line for a request: "
              + (spare.isBlank() ? "an empty line" : Excerpt.of(spare.strip())));
    }
    try {
      request.sendTo(process.getOutputStream());
    } catch (IOException e) {
      // Its last words or its exit will say more than a broken pipe does.
    }
    return answers.next();
  }

  private String ending() throws InterruptedException {
    return process.waitFor(EXIT_LAG.toMillis(), MILLISECONDS)
        ? "the device exited with status " + process.exitValue()
        : "the device closed its standard output";
  }

  private DeviceLostException lose(String what, Outgoing request) {
    release();
    loss = new DeviceLostException(what, limit, request.toString(), log.lastLines());
    return loss;
  }

  private void release() {
    closed = true;
    children.close();
    courier.shutdownNow();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "device courier");
    thread.setDaemon(true);
    return thread;
  }
}
