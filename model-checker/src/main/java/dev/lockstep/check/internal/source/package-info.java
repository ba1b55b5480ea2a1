/** Reads an author's files, and points into them. */
package dev.lockstep.check.internal.source;
