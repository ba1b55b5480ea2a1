package dev.lockstep.check.internal.process;

import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The life of a {@link ChildJvm}: it reads a job in its working folder, and leaves a report. */
public final class ChildMain {
  static final String JOB = "job";
  static final String REPORT = "report";
  static final String PROGRESS = "progress";

  /** Opens each answer of a server. No text has it. */
  static final byte ANSWER = 0;

  static final String PARENT = "lockstep.parent";

  /** Does a job, and returns what writes its report. */
  public interface Work {
    Consumer<Encoder> perform(Decoder job) throws Exception;
  }

  private static volatile @Nullable Supplier<long[]> counts;

  private ChildMain() {}

  /** Does the work and ends this JVM, whatever threads a tool has left running. */
  public static void run(Work work) {
    int status = 1;
    try {
      System.setIn(InputStream.nullInputStream());
      startHeartbeat();
      Decoder job = new Decoder(Files.readAllBytes(Path.of(JOB)));
      Files.write(Path.of(REPORT), Encoder.encode(work.perform(job)));
      status = 0;
    } catch (Exception | Error e) {
      System.err.println(e);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  /** Answers questions on standard input until that ends, with the work that the job calls for. */
  public static void serve(Function<Decoder, Work> server) {
    DataInputStream in = new DataInputStream(System.in);
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    System.setOut(System.err);
    run(
        job -> {
          Work work = server.apply(job);
          while (true) {
            byte[] answer = Encoder.encode(work.perform(new Decoder(in.readNBytes(in.readInt()))));
            out.writeByte(ANSWER);
            out.writeInt(answer.length);
            out.write(answer);
            out.flush();
          }
        });
  }

  /** Ends this JVM as it would end itself on running out of memory. */
  public static void endOutOfMemory() {
    System.err.println(new OutOfMemoryError());
    Runtime.getRuntime().halt(1);
  }

  /** Keeps the parent told of the distinct, generated and queued states. */
  public static void reportProgress(Supplier<long[]> source) {
    counts = source;
  }

  /** Reports progress, and cleans up if the parent was killed too abruptly to do so. */
  static void startHeartbeat() {
    long parent = Long.getLong(PARENT);
    TimerTask beat =
        new TimerTask() {
          @Override
          public void run() {
            if (ProcessHandle.current().parent().filter(now -> now.pid() == parent).isEmpty()) {
              Scratch.delete(new File(System.getProperty("java.io.tmpdir")).getParentFile());
              Runtime.getRuntime().halt(1);
            }
            writeProgress();
          }
        };
    new Timer(true).schedule(beat, 250, 250);
  }

  private static void writeProgress() {
    Supplier<long[]> source = counts;
    if (source == null) {
      return;
    }
    try {
      byte[] bytes = Encoder.encode(out -> Arrays.stream(source.get()).forEach(out::count));
      Files.write(Path.of(PROGRESS), bytes, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException | RuntimeException e) {
      System.err.println(e);
    }
  }
}
