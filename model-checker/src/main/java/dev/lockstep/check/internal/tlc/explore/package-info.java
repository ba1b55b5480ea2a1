/** Has TLC work out a model's steps one state at a time, for tests against it. */
package dev.lockstep.check.internal.tlc.explore;
