package dev.lockstep.check.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Decoder;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ChildJvm} that stays, and answers one question at a time. See {@link ChildMain#serve}.
 */
public final class ChildServer implements AutoCloseable {
  private static final long POLL_MILLIS = 20;

  private final Jvm jvm;
  private final Scratch scratch;
  private final Process child;
  private final DataOutputStream questions;
  private final DataInputStream answers;

  private ChildServer(Jvm jvm, Scratch scratch, Process child) {
    this.jvm = jvm;
    this.scratch = scratch;
    this.child = child;
    questions = new DataOutputStream(child.getOutputStream());
    answers = new DataInputStream(child.getInputStream());
  }

  /** Starts a child, with a job and some files. */
  public static ChildServer start(ChildJvm kind, byte[] job, Map<String, String> files) {
    try {
      Scratch scratch = Scratch.create();
      Path folder = scratch.folder();
      Files.write(folder.resolve(ChildMain.JOB), job);
      scratch.write(files);
      return new ChildServer(
          kind.jvm(),
          scratch,
          scratch.start(
              new ProcessBuilder(kind.jvm().command(folder, kind.main()))
                  .redirectError(folder.resolve("log").toFile())));
    } catch (IOException e) {
      throw CheckerException.failure("Could not run " + kind.jvm().tool() + ": " + e);
    }
  }

  public Path folder() {
    return scratch.folder();
  }

  /**
   * Returns the answer to a question.
   *
   * @param supervisor follows the work, if that may take long
   */
  public Decoder ask(byte[] question, @Nullable Supervisor supervisor) {
    ByteArrayOutputStream noise = new ByteArrayOutputStream();
    try {
      try {
        questions.writeInt(question.length);
        questions.write(question);
        questions.flush();
        while (supervisor != null
            && answers.available() == 0
            && !child.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          ChildJvm.observe(folder().resolve(ChildMain.PROGRESS), supervisor);
        }
        // The JVM itself may have printed a warning.
        for (int next = answers.readByte(); next != ChildMain.ANSWER; next = answers.readByte()) {
          noise.write(next);
        }
        byte[] answer = new byte[answers.readInt()];
        answers.readFully(answer);
        return new Decoder(answer);
      } catch (IOException ended) {
        child.waitFor(1, TimeUnit.SECONDS);
        noise.writeBytes(Files.readAllBytes(folder().resolve("log")));
        throw jvm.crash(child.destroyForcibly().waitFor(), noise.toString(UTF_8));
      }
    } catch (IOException e) {
      throw CheckerException.failure("Lost " + jvm.tool() + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Supervisor.interrupted();
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}
