/**
 * What the engine may ask of a device: how to send a request, what it costs, and how it is worded.
 */
package dev.lockstep.conformance.internal.adapter;
