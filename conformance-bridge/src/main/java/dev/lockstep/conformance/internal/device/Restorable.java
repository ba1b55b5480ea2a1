package dev.lockstep.conformance.internal.device;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A device that is tested as it is found, and must be put back. */
public interface Restorable {
  /** Returns the path that its commands take. */
  CommandPath path();

  /** Asks the device what tells it from others, such as its model and serial number. */
  Map<String, String> identity();

  /** Returns the most that putting the device back uses up. */
  Charge chargeToPutBack();

  /**
   * Finds out how the device stands, and copies what the test may overwrite.
   *
   * @param keeper is given what is known before each change, and must make it safe
   */
  void survey(Consumer<ObjectNode> keeper);

  /**
   * Takes what another run gave its keeper for how the device was found. Anything may have been
   * left half done since.
   *
   * @throws IllegalArgumentException if it is not of that form
   */
  void recall(JsonNode found);

  /** Makes a device that has failed take commands again, and forgets what it was doing. */
  void regain();

  /** Puts the device back, reads it again, and returns what differs all the same. */
  List<Difference> restore();
}
