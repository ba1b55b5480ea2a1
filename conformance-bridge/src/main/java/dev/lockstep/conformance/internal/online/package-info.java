/**
 * The tester: it sends a request, narrows the belief by the answer, probes, and counts cost and
 * coverage.
 */
package dev.lockstep.conformance.internal.online;
