/**
 * The command line's way in: families, devices and rules. This and the packages below are no part
 * of the API, and may change.
 */
package dev.lockstep.conformance.tools;
