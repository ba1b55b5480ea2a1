/**
 * Replays a labelled state graph against a device: plans, probes, shrinks and names the rule at
 * fault. It knows no device; a {@link dev.lockstep.conformance.internal.engine.Binding} translates.
 */
package dev.lockstep.conformance.internal.engine;
