package dev.lockstep.conformance.internal.tape.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The bytes behind a status of the tape specification, in either format of sense data. */
final class StatusConcretizer {
  static final String ATTENTION = "6/xx/xx";

  private StatusConcretizer() {}

  /** Returns the answers that have one of these statuses. */
  static List<Allowed> answers(String... statuses) {
    List<Allowed> answers = new ArrayList<>();
    for (String status : statuses) {
      if (status.equals(Statuses.NO_REFUSAL)) {
        answers.addAll(answers(Statuses.GOOD, "0/00/xx", "8/xx/xx"));
      } else {
        answers.add(Allowed.next(status.equals(Statuses.GOOD) ? Match.status(0) : failure(status)));
      }
    }
    return answers;
  }

  static ObjectNode failure(String code) {
    return Match.status(2).set("sense", sense(code));
  }

  /** Returns the condition on sense data with a code, in which an x stands for any digit. */
  static ObjectNode sense(String code) {
    if (!code.matches("\\p{XDigit}(/(\\p{XDigit}{2}|xx)){2}")) {
      throw new IllegalArgumentException("No bytes stand for the status " + code);
    }
    String key = "x" + code.charAt(0);
    String detail = code.substring(2).replace("/", "");
    return Match.any(
        format("70", "xx" + key + "xx".repeat(9) + detail), format("72", key + detail));
  }

  private static ObjectNode format(String first, String rest) {
    return Match.bytes(
        0,
        first + rest.replace('x', '0').toLowerCase(Locale.ROOT),
        "7e" + rest.replaceAll("[^x]", "f").replace('x', '0'));
  }
}
