package dev.lockstep.check.internal.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.Value;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the binary form that {@link Decoder} reads. Each distinct value is spelt out once. */
public final class Encoder {
  static final int BOOL = -1;
  static final int INT = -2;
  static final int STR = -3;
  static final int ATOM = -4;
  static final int SET = -5;
  static final int SEQ = -6;
  static final int REC = -7;
  static final int FN = -8;

  private final Map<Value, Integer> written = new HashMap<>();
  private ByteBuffer buffer = ByteBuffer.allocate(1024);

  public static byte[] encode(Consumer<Encoder> content) {
    Encoder out = new Encoder();
    content.accept(out);
    return Arrays.copyOf(out.buffer.array(), out.buffer.position());
  }

  public void bool(boolean value) {
    integer(value ? 1 : 0);
  }

  public void integer(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void count(long value) {
    room(Long.BYTES).putLong(value);
  }

  void bytes(byte[] bytes) {
    integer(bytes.length);
    room(bytes.length).put(bytes);
  }

  public void string(String text) {
    bytes(text.getBytes(UTF_8));
  }

  public <T> void list(Collection<T> items, Consumer<T> item) {
    integer(items.size());
    items.forEach(item);
  }

  public void value(Value value) {
    Integer earlier = written.get(value);
    if (earlier != null) {
      integer(earlier);
      return;
    }
    if (value instanceof Value.Bool) {
      integer(BOOL);
      bool(value.asBool());
    } else if (value instanceof Value.Int) {
      integer(INT);
      integer(value.asInt());
    } else if (value instanceof Value.Str || value instanceof Value.Atom) {
      integer(value instanceof Value.Str ? STR : ATOM);
      string(value.asString());
    } else if (value instanceof Value.Rec rec) {
      integer(REC);
      list(rec.fields().keySet(), name -> value(Value.of(name)));
      rec.fields().values().forEach(this::value);
    } else if (value instanceof Value.Fn fn) {
      integer(FN);
      list(fn.entries().keySet(), this::value);
      fn.entries().values().forEach(this::value);
    } else {
      integer(value instanceof Value.SetOf ? SET : SEQ);
      list(value.elements(), this::value);
    }
    written.put(value, written.size());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int needed = Math.addExact(buffer.position(), bytes);
      buffer = ByteBuffer.allocate(Math.max(needed, 2 * buffer.capacity())).put(buffer.flip());
    }
    return buffer;
  }
}
