/** Reads scripts, and runs them on a device. */
package dev.lockstep.conformance.tools.script;
