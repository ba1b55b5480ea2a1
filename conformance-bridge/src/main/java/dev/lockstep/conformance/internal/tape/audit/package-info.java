/** Audits tape logs. */
package dev.lockstep.conformance.internal.tape.audit;
