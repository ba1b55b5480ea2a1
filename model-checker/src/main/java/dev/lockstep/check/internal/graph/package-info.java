/** A state graph as arrays of integers: building it, and its file. */
package dev.lockstep.check.internal.graph;
