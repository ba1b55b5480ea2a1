package dev.lockstep.check.internal.graph;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A {@link PackedGraph} on disk: its arrays one after another, so that neither end needs a second
 * copy in memory. Each has its length before it, but for the edges, which come last.
 */
public final class GraphFile {
  /** The name of the file in a child's folder. */
  public static final String NAME = "graph";

  private static final int BLOCK = 1 << 16;

  private final ReadableByteChannel channel;
  private final ByteBuffer block = newBlock();

  private GraphFile(ReadableByteChannel channel) {
    this.channel = channel;
  }

  public static PackedGraph read(byte[] file) {
    try {
      return new GraphFile(Channels.newChannel(new ByteArrayInputStream(file))).graph();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the rest of a channel, or refuses if the graph does not fit in this JVM's heap. */
  public static PackedGraph read(FileChannel channel) throws IOException {
    long size = channel.size();
    long heap = Runtime.getRuntime().maxMemory();
    CheckerException tooLarge =
        CheckerException.outOfMemory(
            "Its "
                + (size >> 20)
                + " MiB do not fit in what is free of a heap of "
                + (heap >> 20)
                + " MiB.");
    if (size > heap / 4 * 3) {
      throw tooLarge;
    }
    try {
      return new GraphFile(channel).graph();
    } catch (OutOfMemoryError e) {
      throw tooLarge;
    }
  }

  private PackedGraph graph() throws IOException {
    int[] names = integers();
    List<String> variables = new String(names, 0, names.length).lines().toList();
    ValueTable values = new ValueTable(new IntList(integers()));
    int[] rows = integers();
    List<Value> labels = Arrays.stream(integers()).mapToObj(values::get).toList();
    int[] initial = integers();
    int[] firstEdge = integers();
    long[] edges = new long[firstEdge[firstEdge.length - 1]];
    for (int done = 0, count; done < edges.length; done += count) {
      count = Math.min(edges.length - done, BLOCK / Long.BYTES);
      next(count * Long.BYTES).asLongBuffer().get(edges, done, count);
    }
    return new PackedGraph(variables, values, rows, labels, initial, firstEdge, edges);
  }

  private int[] integers() throws IOException {
    int[] items = new int[next(Integer.BYTES).getInt()];
    for (int done = 0, count; done < items.length; done += count) {
      count = Math.min(items.length - done, BLOCK / Integer.BYTES);
      next(count * Integer.BYTES).asIntBuffer().get(items, done, count);
    }
    return items;
  }

  private ByteBuffer next(int bytes) throws IOException {
    block.clear().limit(bytes);
    while (block.hasRemaining()) {
      if (channel.read(block) < 0) {
        throw new EOFException("The graph is cut short");
      }
    }
    return block.flip();
  }

  private static ByteBuffer newBlock() {
    return ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Writes the parts of a graph, which must come in the order in which they are read. */
  static final class Writer implements AutoCloseable {
    private final FileChannel channel;
    private final ByteBuffer block = newBlock();

    Writer(Path file) throws IOException {
      channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    void names(List<String> names) throws IOException {
      int[] text = String.join("\n", names).codePoints().toArray();
      integers(text.length, i -> text[i]);
    }

    void integers(int count, IntUnaryOperator item) throws IOException {
      room().putInt(count);
      for (int i = 0; i < count; i++) {
        room().putInt(item.applyAsInt(i));
      }
    }

    void edges(long[] edges, int count) throws IOException {
      for (int i = 0; i < count; i++) {
        room().putLong(edges[i]);
      }
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        flush();
      }
    }

    private ByteBuffer room() throws IOException {
      if (block.remaining() < Long.BYTES) {
        flush();
      }
      return block;
    }

    private void flush() throws IOException {
      block.flip();
      while (block.hasRemaining()) {
        channel.write(block);
      }
      block.clear();
    }
  }
}
