/** What a family of devices provides, and how families are found. */
package dev.lockstep.conformance.internal.family;
