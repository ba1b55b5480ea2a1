/** What a family provides for its models to be explained and drawn. */
package dev.lockstep.conformance.internal.handbook;
