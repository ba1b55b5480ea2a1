/** The quick suite: each way of deciding a request, with each trait of a request or a state. */
package dev.lockstep.conformance.internal.strategy.goals;
