/** The family of NVMe namespaces, with Namespace Write Protection. */
package dev.lockstep.conformance.internal.namespace;
