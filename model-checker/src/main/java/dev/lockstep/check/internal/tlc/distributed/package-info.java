/** Shares one search of the bundled TLC among machines. */
package dev.lockstep.check.internal.tlc.distributed;
