/** The layouts of the commands that concern a namespace. */
package dev.lockstep.conformance.internal.namespace.wire;
