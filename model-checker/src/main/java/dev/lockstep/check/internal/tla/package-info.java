/** Turns an author's TLA+ files into the copy that TLC reads, and TLC's places back into theirs. */
package dev.lockstep.check.internal.tla;
