/** The checked graphs as people can read them: projected to a few states, or put into words. */
package dev.lockstep.conformance.internal.views;
