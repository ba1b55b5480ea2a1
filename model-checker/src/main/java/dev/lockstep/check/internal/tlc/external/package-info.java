/** Runs a user's own TLC, by its command line and its output. */
package dev.lockstep.check.internal.tlc.external;
