/** From a wrong answer to a report: shrinking, naming the rule, and telling faults apart. */
package dev.lockstep.conformance.internal.diagnosis;
