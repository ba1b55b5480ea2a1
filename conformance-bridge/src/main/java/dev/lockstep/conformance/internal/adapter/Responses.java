package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Gives one object for each response, by what a binding has decoded. Records are slow to build and
 * to hash, and the engine knows an object again at once.
 */
public final class Responses<K> {
  private final Map<K, Value> known = new ConcurrentHashMap<>();
  private final Function<K, Value> build;

  /** Takes the way from what was decoded to the fields of its response. */
  public Responses(Function<K, Map<String, Value>> fields) {
    build = fields.andThen(Value::record);
  }

  /** Returns the response for a key, which must not change afterwards. */
  public Value of(K key) {
    Value response = known.get(key);
    return response == null ? known.computeIfAbsent(key, build) : response;
  }
}
