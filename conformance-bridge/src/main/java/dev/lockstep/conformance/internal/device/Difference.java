package dev.lockstep.conformance.internal.device;

/**
 * A way in which a device is not as it was found.
 *
 * @param text a sentence that begins in lower case
 * @param mendable whether another attempt to put the device back could remove it
 */
public record Difference(String text, boolean mendable) {
  public static Difference mendable(String text) {
    return new Difference(text, true);
  }

  public static Difference lasting(String text) {
    return new Difference(text, false);
  }
}
