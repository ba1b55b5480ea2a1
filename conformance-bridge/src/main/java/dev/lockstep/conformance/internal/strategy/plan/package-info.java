/** The one planner: a suite is a list of criteria and a budget. */
package dev.lockstep.conformance.internal.strategy.plan;
