/** What the tools return or throw. */
package dev.lockstep.conformance.tools.results;
