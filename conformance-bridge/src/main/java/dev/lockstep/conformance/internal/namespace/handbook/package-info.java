/** How the namespace models are explained and drawn. */
package dev.lockstep.conformance.internal.namespace.handbook;
