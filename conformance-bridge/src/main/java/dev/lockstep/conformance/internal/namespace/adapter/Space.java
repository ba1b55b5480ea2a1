package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.nvme.AdminCommand;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A namespace that is tested.
 *
 * @param window the blocks that the specification's I/O commands cover
 * @param noIo why it takes no such commands, if so
 */
public record Space(int nsid, NamespaceData data, Blocks window, Optional<String> noIo) {
  private static final int WINDOW = 4;

  /** Where the window is on a disposable device, so that vectors suit namespaces of any size. */
  private static final long NEAR_THE_START = 8;

  /**
   * Identifies a namespace. On a real one, the window keeps away from the partition tables at both
   * ends.
   */
  static Space of(Link link, int nsid, long maxTransfer) {
    NamespaceData data =
        NamespaceData.of(link.insist(0, Commands.identify(Commands.CNS_NAMESPACE, nsid)))
            .orElseThrow(
                () ->
                    new NothingToTest(
                        "Identify shows no blocks in namespace "
                            + Integer.toUnsignedString(nsid)
                            + "."));
    long count =
        Math.min(Math.min(WINDOW, data.blocks()), maxTransfer / Math.max(1, data.blockSize()));
    long first =
        Math.min(data.blocks() - count, link.isDisposable() ? NEAR_THE_START : data.blocks() / 2);
    boolean other =
        NamespaceData.hasOtherCommandSet(
            link.admin(0, Commands.identify(Commands.CNS_DESCRIPTORS, nsid)).data());
    return new Space(
        nsid,
        data,
        new Blocks(first, count),
        Permits.unless(!other, "the namespace has another command set than NVM")
            .or(
                () ->
                    Permits.unless(
                        !data.hasMetadata(),
                        "the namespace has metadata, which Lockstep does not send"))
            .or(
                () ->
                    Permits.unless(
                        data.blockSize() > 0 && count > 0,
                        "one command cannot move a block of the namespace")));
  }

  public int bytes(Blocks blocks) {
    return (int) blocks.count() * data.blockSize();
  }

  /**
   * Returns the data that the specification calls "A", "B" or "zeros": one letter, or 00h,
   * throughout.
   */
  public byte[] image(String name, Blocks blocks) {
    byte[] image = new byte[bytes(blocks)];
    Arrays.fill(image, (byte) (name.length() == 1 ? name.charAt(0) : 0));
    return image;
  }

  /** Returns the name of what the window holds. */
  String nameOf(byte[] contents) {
    return Stream.of("A", "B", "zeros")
        .filter(name -> Arrays.equals(contents, image(name, window)))
        .findFirst()
        .orElse("other");
  }

  public AdminCommand read(Blocks blocks) {
    return Commands.io(Commands.READ, nsid, blocks).receiving(bytes(blocks));
  }

  AdminCommand write(Blocks blocks, byte[] contents) {
    return Commands.io(Commands.WRITE, nsid, blocks).sending(contents);
  }
}
