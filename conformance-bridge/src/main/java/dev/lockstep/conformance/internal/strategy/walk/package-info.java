/** Random walks, for faults that need a history. */
package dev.lockstep.conformance.internal.strategy.walk;
