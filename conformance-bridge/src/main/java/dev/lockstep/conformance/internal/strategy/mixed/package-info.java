/** Walks across the models of a device, which an observer judges. */
package dev.lockstep.conformance.internal.strategy.mixed;
