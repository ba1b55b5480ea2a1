/** What a family provides for scripts: its words, and the way from them to a device. */
package dev.lockstep.conformance.internal.script;
