/** The layouts of SCSI commands and data: offsets, masks and codes. */
package dev.lockstep.conformance.internal.tape.wire;
