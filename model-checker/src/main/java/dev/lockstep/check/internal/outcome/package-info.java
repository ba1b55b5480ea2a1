/** What a tool found, and the binary form in which it crosses processes and is cached. */
package dev.lockstep.check.internal.outcome;
