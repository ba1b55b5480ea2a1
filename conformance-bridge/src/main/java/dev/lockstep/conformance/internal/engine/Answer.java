package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.BitSet;

/**
 * A response that a device gave to some request.
 *
 * @param labels the labels of that request whose response accepts this one
 */
record Answer(Value value, BitSet labels) {}
