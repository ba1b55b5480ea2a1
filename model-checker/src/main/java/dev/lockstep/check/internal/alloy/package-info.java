/** Runs Alloy. */
package dev.lockstep.check.internal.alloy;
