/** Both ends of the device protocol, version 1, which docs/devices.md describes. */
package dev.lockstep.conformance.internal.protocol;
