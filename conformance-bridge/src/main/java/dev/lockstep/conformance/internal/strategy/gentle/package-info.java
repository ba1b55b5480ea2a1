/** The gentle suite, which plans by what each step costs real hardware. */
package dev.lockstep.conformance.internal.strategy.gentle;
