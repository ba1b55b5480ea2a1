package dev.lockstep.check.internal.tlc.patch;

import dev.lockstep.check.CheckerException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tlc2.value.IValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.IntervalValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueExcept;
import util.Assert;

/** What the code that {@link TlcPatches} puts into TLC calls. */
public final class Hooks {
  private static final ThreadLocal<boolean[]> JUDGING =
      ThreadLocal.withInitial(() -> new boolean[1]);

  private Hooks() {}

  public static IValue @Nullable [] copy(IValue @Nullable [] bindings) {
    return bindings == null ? null : bindings.clone();
  }

  /** Applying an EXCEPT moves it along its path, so one that may be shared is applied as a copy. */
  public static ValueExcept[] copy(ValueExcept[] excepts) {
    return Arrays.stream(excepts)
        .map(except -> new ValueExcept(except, except.idx))
        .toArray(ValueExcept[]::new);
  }

  /**
   * Tells whether each variable that had a value still has that very one. What could be evaluated
   * then cannot depend on the others. Null stands for a state of unknown bindings.
   */
  @SuppressWarnings(
      "ReferenceEquality") // Comparing the values would cost more than the cache saves.
  public static boolean stillBound(IValue @Nullable [] then, IValue @Nullable [] now) {
    if (then == null || now == null) {
      return false;
    }
    for (int i = 0; i < then.length; i++) {
      if (then[i] != now[i] && then[i] != null) {
        return false;
      }
    }
    return true;
  }

  public static Value[] elements(IntervalValue interval) {
    return IntStream.rangeClosed(interval.low, interval.high)
        .mapToObj(IntValue::gen)
        .toArray(Value[]::new);
  }

  /** Notes whether this thread is judging a state that follows the one that TLC calls current. */
  public static void judging(boolean now) {
    JUDGING.get()[0] = now;
  }

  /** Returns the right value of a register, given TLC's. */
  public static Value register(Value name, Value value) {
    return name instanceof StringValue text && text.val.equals("level") && JUDGING.get()[0]
        ? IntValue.gen(((IntValue) value).val + 1)
        : value;
  }

  /** Two states that TLC refuses to compare differ in the type of some value. */
  public static boolean same(Object state, Object other) {
    try {
      return state.equals(other);
    } catch (Assert.TLCRuntimeException incomparable) {
      return false;
    }
  }

  public static void requireCountable(int cases, int factor) {
    if ((long) cases * factor > Integer.MAX_VALUE) {
      throw CheckerException.failure(
          "The fairness conditions and the temporal properties have more than 2^31 cases together, which no TLC can check,"
              + " not even a later one named with --tla2tools. Each strong fairness condition (SF) doubles the number: use fewer, or smaller constants.");
    }
  }
}
