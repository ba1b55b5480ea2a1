/** The format of byte-level test vectors, which docs/exporting.md describes. It knows no device. */
package dev.lockstep.conformance.internal.vectors;
