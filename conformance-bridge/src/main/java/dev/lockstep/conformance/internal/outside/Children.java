package dev.lockstep.conformance.internal.outside;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * The processes started for one device, and all that they start. None outlives {@link #close} or
 * this JVM.
 *
 * <p>A process whose parent has exited is nobody's descendant any more. Each therefore inherits a
 * mark in its environment, by which it can still be found on Linux. A process group would do too,
 * but would take the terminal away from {@code sudo} and {@code ssh}.
 */
public final class Children implements AutoCloseable {
  private static final Duration GRACE = Duration.ofMillis(500);
  private static final int KILLING_ROUNDS = 4;
  private static final Instant JVM_START =
      ProcessHandle.current().info().startInstant().orElse(Instant.MIN);

  private final String mark =
      "LOCKSTEP_CHILD_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  private final Set<ProcessHandle> known = new LinkedHashSet<>();
  private final Thread atExit = new Thread(this::endAtExit);
  private final Runnable afterwards;
  private boolean closed;
  private long started;

  private Children(Runnable afterwards) {
    this.afterwards = afterwards;
  }

  /** Returns an empty family, which runs {@code afterwards} once its processes have been ended. */
  public static Children create(Runnable afterwards) {
    Children children = new Children(afterwards);
    Runtime.getRuntime().addShutdownHook(children.atExit);
    return children;
  }

  /** Starts a process. The exception's message gives just the reason why it could not. */
  public synchronized Process start(ProcessBuilder command) throws IOException {
    if (closed) {
      throw new IOException("the device is closed");
    }
    command.environment().put(mark, Long.toString(++started));
    Process process;
    try {
      process = command.start();
    } catch (IOException e) {
      throw new IOException(String.valueOf(e.getMessage()).replaceFirst(".*error=\\d+, ", ""), e);
    }
    known.removeIf(old -> !old.isAlive());
    known.add(process.toHandle());
    return process;
  }

  /** Notes the present descendants, in case they lose both their parent and the mark. */
  public synchronized void noteDescendants() {
    addDescendants(known);
  }

  /** Ends every process. More can be started afterwards, even while the JVM is exiting. */
  public synchronized void endAll() {
    end(known, mark + "=");
  }

  /** Ends the process that was started last, and what it has started, but spares the others. */
  public synchronized void endLatest(Process latest) {
    Set<ProcessHandle> family = new LinkedHashSet<>(List.of(latest.toHandle()));
    end(family, mark + "=" + started + "\0");
    known.addAll(family);
  }

  @Override
  public void close() {
    endForGood();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException e) {
      // The JVM is stopping, and the hook will find nothing to do.
    }
  }

  private void endAtExit() {
    ExitGuard.stopAll();
    endForGood();
  }

  private synchronized void endForGood() {
    if (!closed) {
      closed = true;
      endAll();
      afterwards.run();
    }
  }

  /** Ends a family of processes, which grows by their descendants and all that bear a mark. */
  private static void end(Set<ProcessHandle> family, String mark) {
    // A request to end comes first, since sudo can pass on only that.
    findAll(family, mark).forEach(ProcessHandle::destroy);
    awaitEnd(family);
    for (int round = 0; round < KILLING_ROUNDS && !findAll(family, mark).isEmpty(); round++) {
      family.forEach(ProcessHandle::destroyForcibly);
      awaitEnd(family);
    }
  }

  private static List<ProcessHandle> findAll(Set<ProcessHandle> family, String mark) {
    ProcessHandle.allProcesses().filter(process -> isMarked(process, mark)).forEach(family::add);
    addDescendants(family);
    return family.stream().filter(Children::isRunning).toList();
  }

  private static void addDescendants(Set<ProcessHandle> family) {
    for (ProcessHandle process : List.copyOf(family)) {
      if (process.isAlive()) {
        process.descendants().forEach(family::add);
      }
    }
  }

  private static boolean isMarked(ProcessHandle process, String mark) {
    if (process.info().startInstant().orElse(Instant.MAX).isBefore(JVM_START)) {
      return false;
    }
    try {
      Path environment = Path.of("/proc", Long.toString(process.pid()), "environ");
      return new String(Files.readAllBytes(environment), ISO_8859_1).contains(mark);
    } catch (IOException e) {
      return false; // It has ended or is another user's, or this is not Linux.
    }
  }

  private static void awaitEnd(Set<ProcessHandle> family) {
    long start = System.nanoTime();
    while (family.stream().anyMatch(Children::isRunning)
        && System.nanoTime() - start < GRACE.toNanos()) {
      LockSupport.parkNanos(2_000_000);
    }
  }

  /** A process that has ended counts as alive until it is reaped, but has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
