package dev.lockstep.check.internal.tlc.capture;

import dev.lockstep.check.internal.graph.FingerprintTable;
import java.io.IOException;
import java.rmi.RemoteException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import tlc2.tool.TLCTrace;
import tlc2.tool.fp.FPSet;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.tool.fp.FPSetFactory;

/**
 * The fingerprints of the states that TLC has found. The first are numbered and kept in memory. The
 * rest go to TLC's own set, which spills to disk, but takes longer to set up than a small search.
 */
@SuppressWarnings("serial") // RMI sends a stub in its place.
public final class SeenStates extends FPSet {
  /** Enough for the models that are over in a few seconds. */
  public static final int FEW = 1 << 16;

  public static final int ALL = Integer.MAX_VALUE;

  /** A larger table only slows the start. */
  private static final double OVERFLOW_BYTES = 512 << 20;

  private final FingerprintTable numbers;
  private final String folder;
  private final int threads;
  private final AtomicInteger count = new AtomicInteger();

  @SuppressWarnings("ThreadLocalUsage") // A JVM has one of these sets.
  private final ThreadLocal<Latest> latest = ThreadLocal.withInitial(Latest::new);

  private volatile @Nullable FPSet overflow;

  /**
   * Makes a set that numbers about so many states.
   *
   * @param threads how many of TLC's workers get a reader of their own for what is on disk
   */
  public SeenStates(int numbered, String folder, int threads) throws RemoteException {
    super(
        new FPSetConfiguration(Math.min(0.25, OVERFLOW_BYTES / Runtime.getRuntime().maxMemory())));
    numbers = new FingerprintTable(numbered);
    this.folder = folder;
    this.threads = threads;
  }

  int numberOf(long fingerprint) {
    return numbers.get(fingerprint);
  }

  /** Returns the number of the state that this thread last put. */
  int latestNumber() {
    return latest.get().number;
  }

  /** Adds a fingerprint, and tells whether it was there already. */
  @Override
  public boolean put(long fingerprint) throws IOException {
    Latest own = latest.get();
    own.isNew = false;
    own.number = numbers.computeIfAbsent(fingerprint, own);
    if (own.number != FingerprintTable.ABSENT) {
      return !own.isNew;
    }
    FPSet rest = overflow;
    return (rest == null ? openOverflow() : rest).put(fingerprint);
  }

  @Override
  public boolean contains(long fingerprint) throws IOException {
    FPSet rest = overflow;
    return numberOf(fingerprint) != FingerprintTable.ABSENT
        || (rest != null && rest.contains(fingerprint));
  }

  @Override
  public long size() {
    FPSet rest = overflow;
    return count.get() + (rest == null ? 0 : rest.size());
  }

  private synchronized FPSet openOverflow() throws IOException {
    FPSet rest = overflow;
    if (rest == null) {
      rest = FPSetFactory.getFPSet(fpSetConfig).init(threads, folder, "overflow");
      overflow = rest;
    }
    return rest;
  }

  @Override
  public FPSet init(int workers, String metadir, String filename) {
    return this;
  }

  /** TLC wants the least distance between fingerprints only for a message that is dropped. */
  @Override
  public long checkFPs() {
    return Long.MAX_VALUE;
  }

  @Override
  public void beginChkpt() throws IOException {
    throw noCheckpoints();
  }

  @Override
  public void beginChkpt(String filename) throws IOException {
    throw noCheckpoints();
  }

  @Override
  public void commitChkpt() throws IOException {
    throw noCheckpoints();
  }

  @Override
  public void commitChkpt(String filename) throws IOException {
    throw noCheckpoints();
  }

  @Override
  public void recover(TLCTrace trace) throws IOException {
    throw noCheckpoints();
  }

  @Override
  public void recover(String filename) throws IOException {
    throw noCheckpoints();
  }

  @Override
  public void recoverFP(long fingerprint) throws IOException {
    throw noCheckpoints();
  }

  private static IOException noCheckpoints() {
    return new IOException("Checkpoints are turned off");
  }

  /** The outcome of one thread's last put, and its source of new numbers. */
  private final class Latest implements IntSupplier {
    private int number;
    private boolean isNew;

    @Override
    public int getAsInt() {
      isNew = true;
      return count.getAndIncrement();
    }
  }
}
