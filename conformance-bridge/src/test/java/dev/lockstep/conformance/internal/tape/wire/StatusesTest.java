package dev.lockstep.conformance.internal.tape.wire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusesTest {
  /** Vectors follow a model's own responses, so each of those must match itself. */
  @ParameterizedTest
  @CsvSource({
    "no refusal, no refusal, true",
    "no refusal, GOOD, true",
    "no refusal, 0/00/01, true",
    "no refusal, 8/00/05, true",
    "no refusal, 7/27/00, false",
    "2/xx/xx, 2/xx/xx, true",
    "2/xx/xx, 2/3A/00, true",
    "6/29/xx, 6/28/00, false",
    "GOOD, no refusal, false"
  })
  void aStatusMatchesWhatStandsForIt(String allowed, String status, boolean matches) {
    assertThat(Statuses.matches(allowed, status)).isEqualTo(matches);
  }
}
