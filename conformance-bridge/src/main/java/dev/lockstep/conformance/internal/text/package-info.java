/** Text files as people save them: scripts and logs. */
package dev.lockstep.conformance.internal.text;
