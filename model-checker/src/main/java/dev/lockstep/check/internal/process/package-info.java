/** Child JVMs and their scratch folders. */
package dev.lockstep.check.internal.process;
