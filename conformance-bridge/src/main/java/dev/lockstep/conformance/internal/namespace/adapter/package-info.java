/** Translates the requests of the namespace specification into commands. */
package dev.lockstep.conformance.internal.namespace.adapter;
