/** The bytes behind the responses of the namespace specification. */
package dev.lockstep.conformance.internal.namespace.vectors;
