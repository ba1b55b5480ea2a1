/** The layouts, statuses and limits that the families of NVMe devices share. */
package dev.lockstep.conformance.internal.subsystem.wire;
