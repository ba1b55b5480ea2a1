/** Audits logs. */
package dev.lockstep.conformance.tools.audit;
