/** Prints results and progress, and writes files. */
package dev.lockstep.cli.internal.output;
