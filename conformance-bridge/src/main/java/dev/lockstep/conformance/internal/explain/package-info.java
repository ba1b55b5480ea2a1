/** What the catalogue and the models say about an id or a status: formulas and examples. */
package dev.lockstep.conformance.internal.explain;
