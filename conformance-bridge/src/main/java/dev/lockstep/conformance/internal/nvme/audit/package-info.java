/** Audits NVMe logs. */
package dev.lockstep.conformance.internal.nvme.audit;
