package dev.lockstep.conformance.internal;

import dev.lockstep.conformance.internal.engine.Binding;
import java.util.List;

/** A device that has been identified: its binding, and the bundled models that describe it. */
public interface Subject extends Binding {

  /** Returns a name for what the device has turned out to be able to do. */
  String profile();

  /** Returns the names of the bundled models to replay, in order. */
  List<String> models();
}
