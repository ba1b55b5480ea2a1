/** Test requirements, and the planner that meets them by the declared cost of each step. */
package dev.lockstep.conformance.internal.strategy;
