/** The ways to an NVM subsystem, for every family of NVMe devices. */
package dev.lockstep.conformance.internal.subsystem.transport;
