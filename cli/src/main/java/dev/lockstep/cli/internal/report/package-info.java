/** Presents the models: diagrams as DOT and SVG, and the page of {@code lockstep report}. */
package dev.lockstep.cli.internal.report;
