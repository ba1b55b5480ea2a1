package dev.lockstep.conformance;

import dev.lockstep.check.Value;
import java.util.List;
import java.util.Map;

/**
 * Java code behind a TLA+ specification that has no {@code step} variable. It only translates.
 *
 * <pre>{@code
 * class Account implements Implementation {
 *   private final Bank bank = new Bank();
 *
 *   public boolean perform(String action, List<Value> args) {
 *     return action.equals("Deposit") ? bank.deposit(args.get(0).asInt()) : bank.close();
 *   }
 *
 *   public Map<String, ?> state() {
 *     return Map.of("balance", bank.balance());
 *   }
 * }
 * }</pre>
 */
public interface Implementation {
  /** Takes an action of the specification's {@code Next}, or returns false to refuse it. */
  boolean perform(String action, List<Value> args);

  /**
   * Returns the variables that the code can show, by name. Any that is left out is hidden. A value
   * is a {@link Value}, a Boolean, an Integer, a String or an enum, or a Set, List or Map of
   * values. A string matches a model value of that name, and a Map is a function or a record.
   */
  Map<String, ?> state();
}
