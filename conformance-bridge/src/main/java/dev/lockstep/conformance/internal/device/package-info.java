/** The one path to a device, with its safety policy, retries and costs, and the snapshots. */
package dev.lockstep.conformance.internal.device;
