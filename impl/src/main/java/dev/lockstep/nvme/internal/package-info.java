/**
 * The NVMe wire formats that the reference subsystem and the updater share, one codec a structure.
 * This package is not part of the API, and may change in any release.
 */
package dev.lockstep.nvme.internal;
