package dev.lockstep.check.internal.tlc.capture;

import static dev.lockstep.check.internal.graph.FingerprintTable.mix;

import org.jspecify.annotations.Nullable;
import tlc2.util.FP64;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Enumerable;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;

/**
 * Hashes TLC's values to 64 bits, alike for every form of one value. TLC's own fingerprint reads
 * each character of each string, which is too slow to do again for every transition. Each thread
 * remembers its last two, since the labels before and after a transition are asked for repeatedly.
 */
public final class Fingerprints {
  private record Known(IValue value, long fingerprint) {}

  // One for each kind of value, above the 32 bits of its content.
  private static final long BOOL = 1L << 40;
  private static final long INT = 2L << 40;
  private static final long STRING = 3L << 40;
  private static final long MODEL_VALUE = 4L << 40;
  private static final long SET = 5L << 40;
  private static final long FUNCTION = 6L << 40;

  private static final ThreadLocal<@Nullable Known[]> RECENT =
      ThreadLocal.withInitial(() -> new Known[2]);

  private Fingerprints() {}

  public static long of(IValue value) {
    @Nullable Known[] recent = RECENT.get();
    Known newest = recent[0];
    if (newest == null || newest.value() != value) {
      Known older = recent[1];
      recent[1] = newest;
      newest = older != null && older.value() == value ? older : new Known(value, hash(value));
      recent[0] = newest;
    }
    return newest.fingerprint();
  }

  private static long hash(IValue value) {
    if (value instanceof StringValue string) {
      return mix(STRING + string.val.getTok());
    }
    if (value instanceof IntValue number) {
      return mix(INT + number.val);
    }
    if (value instanceof BoolValue bool) {
      return mix(BOOL + (bool.val ? 1 : 0));
    }
    if (value instanceof ModelValue atom) {
      return mix(MODEL_VALUE + atom.val.getTok());
    }
    return mix(sumOfParts(value));
  }

  /** A sum does not depend on the order in which TLC happens to hold the parts. */
  private static long sumOfParts(IValue value) {
    long sum = FUNCTION;
    if (value instanceof RecordValue record) {
      for (int i = 0; i < record.names.length; i++) {
        sum += pair(mix(STRING + record.names[i].getTok()), record.values[i]);
      }
    } else if (value instanceof TupleValue tuple) {
      for (int i = 0; i < tuple.elems.length; i++) {
        sum += pair(mix(INT + i + 1), tuple.elems[i]);
      }
    } else if (value instanceof FcnRcdValue function) {
      for (int i = 0; i < function.values.length; i++) {
        long key =
            function.intv == null ? hash(function.domain[i]) : mix(INT + function.intv.low + i);
        sum += pair(key, function.values[i]);
      }
    } else if (value instanceof FcnLambdaValue lambda) {
      sum = sumOfParts(lambda.toFcnRcd());
    } else if (value instanceof SetEnumValue set) {
      sum = SET;
      set.normalize();
      for (int i = 0; i < set.elems.size(); i++) {
        sum += hash(set.elems.elementAt(i));
      }
    } else if (value instanceof Enumerable && value instanceof tlc2.value.impl.Value set) {
      sum = sumOfParts(set.toSetEnum());
    } else {
      sum = FP64.New(value.toString());
    }
    return sum;
  }

  private static long pair(long key, IValue image) {
    return mix(mix(key) + hash(image));
  }
}
