/** Replays one model against one device, by the strategies in the packages below. */
package dev.lockstep.conformance.internal.strategy;
