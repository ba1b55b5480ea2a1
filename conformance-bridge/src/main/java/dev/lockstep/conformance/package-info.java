/** Tests a device against the bundled specifications. Start at {@link Conformance}. */
package dev.lockstep.conformance;
