package dev.lockstep.check.internal.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads what {@link Encoder} wrote. Equal values come back as one shared object. */
public final class Decoder {
  private final List<Value> read = new ArrayList<>();
  private final ByteBuffer buffer;

  public Decoder(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  public boolean bool() {
    return integer() != 0;
  }

  public int integer() {
    return buffer.getInt();
  }

  public long count() {
    return buffer.getLong();
  }

  byte[] bytes() {
    byte[] bytes = new byte[integer()];
    buffer.get(bytes);
    return bytes;
  }

  public String string() {
    return new String(bytes(), UTF_8);
  }

  public <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = integer(); left > 0; left--) {
      items.add(item.get());
    }
    return List.copyOf(items);
  }

  public Value value() {
    int tag = integer();
    if (tag >= 0) {
      return read.get(tag);
    }
    Value value =
        switch (tag) {
          case Encoder.BOOL -> Value.of(bool());
          case Encoder.INT -> Value.of(integer());
          case Encoder.STR -> Value.of(string());
          case Encoder.ATOM -> new Value.Atom(string());
          case Encoder.SET -> Value.set(list(this::value));
          case Encoder.SEQ -> Value.seq(list(this::value));
          case Encoder.REC -> new Value.Rec(entries(Value::asString));
          case Encoder.FN -> new Value.Fn(entries(key -> key));
          default -> throw new IllegalStateException("Unknown kind of value " + tag);
        };
    read.add(value);
    return value;
  }

  private <K> SortedMap<K, Value> entries(Function<Value, K> key) {
    SortedMap<K, Value> entries = new TreeMap<>();
    list(this::value).forEach(name -> entries.put(key.apply(name), value()));
    return entries;
  }
}
