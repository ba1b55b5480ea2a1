/** Any TLA+ specification, tied to code that implements it. */
package dev.lockstep.conformance.internal.generic;
