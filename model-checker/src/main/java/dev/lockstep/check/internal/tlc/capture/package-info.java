/** Takes values, states and transitions out of the bundled TLC. */
package dev.lockstep.check.internal.tlc.capture;
