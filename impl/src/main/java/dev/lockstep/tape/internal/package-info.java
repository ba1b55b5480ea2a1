/** The layouts of SCSI commands and data, for the reference drive. */
package dev.lockstep.tape.internal;
