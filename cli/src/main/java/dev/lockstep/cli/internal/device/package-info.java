/** The options that name a device, and say what may be done to it. */
package dev.lockstep.cli.internal.device;
