/** The words of {@code run namespace}. */
package dev.lockstep.conformance.internal.namespace.script;
