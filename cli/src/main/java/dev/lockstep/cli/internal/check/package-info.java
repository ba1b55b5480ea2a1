/** The options, the runs and the reports of check and verify. */
package dev.lockstep.cli.internal.check;
