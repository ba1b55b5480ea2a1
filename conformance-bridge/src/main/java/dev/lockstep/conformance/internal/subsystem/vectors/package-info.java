/** The parts of vectors that the families of NVMe devices share. */
package dev.lockstep.conformance.internal.subsystem.vectors;
