package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.tools.results.Remark;
import java.util.List;

/** Where a request is in a log: its line, and its controller by port and by name. */
public record Place(long line, int port, String controller) {

  public Remark remark(String text, String... rules) {
    return new Remark(line, controller, List.of(rules), text);
  }
}
