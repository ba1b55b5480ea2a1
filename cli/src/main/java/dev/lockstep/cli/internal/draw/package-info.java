/** Draws counterexamples and instances as SVG, for {@code lockstep check --draw}. */
package dev.lockstep.cli.internal.draw;
