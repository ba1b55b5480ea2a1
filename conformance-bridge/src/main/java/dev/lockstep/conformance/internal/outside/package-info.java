/** What all devices outside this JVM have in common: their processes, events and failures. */
package dev.lockstep.conformance.internal.outside;
