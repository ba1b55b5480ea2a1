package dev.lockstep.conformance.internal.monitor;

import dev.lockstep.conformance.tools.results.Judgement;
import java.util.List;

/**
 * Follows one device through real commands and their answers, and says of each answer whether the
 * checked models allow it. An observer sends nothing, and holds no rule of its own.
 *
 * <p>Where the bounded models cannot express an exchange, an observer widens what it believes and
 * answers {@link Judgement.Verdict#OUTSIDE}. After a mismatch it carries on from the states that
 * would explain the answer, so that one fault is not reported again at every later step. Its memory
 * does not grow with the number of exchanges.
 */
public interface Observer {

  /**
   * Takes in the next exchange. One for another family of devices is outside the models.
   *
   * @param exchange may hold any bytes, of any length
   */
  Judgement observe(Observed exchange);

  /** Does the same, but need not word the changes. */
  default Judgement judge(Observed exchange) {
    return observe(exchange);
  }

  /** Returns what is known of the device, a fact a line, such as "BP0 is Locked". */
  List<String> state();
}
