package dev.lockstep.conformance.tools.results;

import java.util.List;

/**
 * A device for stepping through by hand, with the graphs that describe it between them.
 *
 * @param id its name in a link
 * @param family the heading under which it is listed
 * @param bounds a sentence on what its graphs leave out, which may be empty
 * @param command the arguments of {@code run} for such a device, or "" if it has no statements
 * @param preamble the statements that come before any of the reader's
 */
public record WordedDevice(
    String id,
    String family,
    String title,
    String bounds,
    String command,
    List<String> preamble,
    List<WordedGraph> graphs) {}
