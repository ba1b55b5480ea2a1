/** Namespaces on Linux. */
package dev.lockstep.conformance.internal.namespace.transport;
