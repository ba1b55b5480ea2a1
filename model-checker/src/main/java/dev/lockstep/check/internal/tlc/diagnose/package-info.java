/** Reads a parsed model: what failed and where, and why a pass might be doubted. */
package dev.lockstep.check.internal.tlc.diagnose;
