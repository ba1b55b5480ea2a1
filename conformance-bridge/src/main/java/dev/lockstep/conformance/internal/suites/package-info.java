/** The suites as one device goes through them: as traces, as vectors, and counted by rule. */
package dev.lockstep.conformance.internal.suites;
