package dev.lockstep.conformance.tools.results;

/**
 * A TLA+ property or an Alloy assertion, as it stands in a bundled file.
 *
 * @param language "TLA+" or "Alloy"
 * @param file the file's path below {@code specs}
 * @param line the number of its first line
 * @param text its definition, with the comment just above it
 */
public record Formula(String language, String name, String file, int line, String text) {}
