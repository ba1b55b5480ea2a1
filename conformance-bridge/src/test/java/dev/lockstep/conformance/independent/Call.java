package dev.lockstep.conformance.independent;

/** One command or event on its way to a sound device, with the state in which it found it. */
abstract class Call<C extends Call<C>> {
  /** While a {@link Slip} takes effect, the first call of its series. */
  C origin;

  /** Lets the sound device carry this out, and keeps the answer. */
  abstract void run();
}
