package dev.lockstep.conformance.tools.results;

import java.util.List;
import java.util.Optional;

/**
 * A status that a device can report.
 *
 * @param family that of the devices which report it
 * @param kind where it is reported, in one word
 * @param title the same for a reader, such as "SCSI sense"
 * @param code as the specifications write it, such as 1/1E, 7/27/04 or GOOD
 * @param meaning its name, if it is one that Lockstep knows
 * @param fields the fields of a response that can hold it
 * @param remarks what else the number that it was read from says
 * @param notation what the parts of the code are, if it has parts
 */
public record StatusCode(
    String family,
    String kind,
    String title,
    String code,
    Optional<String> meaning,
    List<String> fields,
    List<String> remarks,
    String notation) {}
