package dev.lockstep.tape.reference;

import dev.lockstep.tape.internal.BlockDescriptor;
import dev.lockstep.tape.internal.ControlPage;
import dev.lockstep.tape.internal.ModeHeader;
import dev.lockstep.tape.internal.PageHeader;
import dev.lockstep.tape.internal.Sense;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The parameter list of MODE SELECT: a header, at most one block descriptor, and any pages.
 *
 * @param error what is wrong with its structure; a list with an error has no other parts
 */
record ParameterList(
    OptionalInt blockLength,
    List<ControlPage> controlPages,
    List<ConfigurationPage> configurationPages,
    Optional<Sense> error) {
  private static final ParameterList EMPTY = withoutParts(Optional.empty());
  private static final ParameterList CUT =
      withoutParts(Optional.of(Sense.PARAMETER_LIST_LENGTH_ERROR));
  private static final ParameterList INVALID =
      withoutParts(Optional.of(Sense.INVALID_FIELD_IN_PARAMETER_LIST));

  /** Decodes the first {@code length} bytes of the data that the initiator sent. */
  static ParameterList decode(Design design, ModeHeader header, byte[] data, int length) {
    if (length == 0) {
      return EMPTY; // TP-18
    }
    if (length < header.length() || length > data.length) {
      return CUT; // TP-18
    }
    ByteBuffer list = ByteBuffer.wrap(data, 0, length);
    int descriptorLength = header.decodeDescriptorLength(list);
    if (descriptorLength == 0) {
      return decodePages(design, OptionalInt.empty(), list);
    }
    if (descriptorLength > list.remaining()) {
      return CUT; // TP-18
    }
    if (descriptorLength != BlockDescriptor.LENGTH) {
      return INVALID;
    }
    OptionalInt blockLength = BlockDescriptor.decode(list);
    return blockLength.isPresent() ? decodePages(design, blockLength, list) : INVALID;
  }

  boolean hasPages() {
    return !controlPages.isEmpty() || !configurationPages.isEmpty();
  }

  private static ParameterList decodePages(
      Design design, OptionalInt blockLength, ByteBuffer list) {
    List<ControlPage> controlPages = new ArrayList<>();
    List<ConfigurationPage> configurationPages = new ArrayList<>();
    while (list.hasRemaining()) {
      if (list.remaining() < PageHeader.LENGTH) {
        return CUT; // TP-18
      }
      boolean control = design.controlSwp() && ControlPage.isNextIn(list);
      if (!control && !ConfigurationPage.isNextIn(list)) {
        return INVALID; // TP-18
      }
      if (list.remaining() < (control ? ControlPage.LENGTH : ConfigurationPage.LENGTH)) {
        return CUT; // TP-18
      }
      if (control) {
        controlPages.add(new ControlPage(list));
      } else {
        configurationPages.add(new ConfigurationPage(list));
      }
    }
    return new ParameterList(blockLength, controlPages, configurationPages, Optional.empty());
  }

  private static ParameterList withoutParts(Optional<Sense> error) {
    return new ParameterList(OptionalInt.empty(), List.of(), List.of(), error);
  }
}
