/** The full suite: every request in every state that the device can be led to. */
package dev.lockstep.conformance.internal.strategy.tour;
