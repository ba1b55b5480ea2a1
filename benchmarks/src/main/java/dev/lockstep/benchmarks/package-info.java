/** Measures speed and memory, each beside a baseline. Start it with {@code benchmarks/run}. */
package dev.lockstep.benchmarks;
