/** Requests to send after a step, to expose what no probe shows. */
package dev.lockstep.conformance.internal.strategy.suffix;
