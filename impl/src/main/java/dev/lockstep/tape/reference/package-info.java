/**
 * The reference tape drive: an executable reading of what proposal X3T10/96-179r0 and the general
 * SCSI rules say about write protection. A rule's id stands beside the line that enforces it.
 */
package dev.lockstep.tape.reference;
