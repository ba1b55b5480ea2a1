package dev.lockstep.conformance.internal.device;

/** Marks a device whose firmware slots are real, even if its Boot Partitions are disposable. */
public interface RealFirmware {}
