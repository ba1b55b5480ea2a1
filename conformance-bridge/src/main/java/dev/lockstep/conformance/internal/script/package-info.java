/** The script language of {@code run}: its words, its safety checks, and running it on a device. */
package dev.lockstep.conformance.internal.script;
