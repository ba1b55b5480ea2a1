/** The family of SCSI tape drives. */
package dev.lockstep.conformance.internal.tape;
