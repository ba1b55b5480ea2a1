/** Stores outcomes and graphs by the content that decides them. */
package dev.lockstep.check.internal.cache;
