package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A tape drive in memory that follows the standard, and has every ability of {@link TapeDevice}. It
 * starts as after {@link TapeEvent#FACTORY_RESET}: empty, with a Unit Attention for each initiator.
 *
 * <pre>{@code
 * TapeDevice drive = ReferenceDrive.builder().bits(Set.of(ProtectionBit.SWP)).build();
 * drive.insert(0, false);
 * }</pre>
 *
 * <p>Any CDB and buffers get a status. Only misuse of the interface, such as naming an initiator
 * that does not exist, throws an exception. A volume holds about 256 MiB; a write that does not fit
 * gets D/00/02 and writes nothing.
 */
public final class ReferenceDrive implements TapeDevice {
  private static final Set<TapeEvent> EVENTS = Set.of(TapeEvent.values());

  private final Design design;
  private LogicalUnit unit;

  private ReferenceDrive(Design design) {
    this.design = design;
    unit = new LogicalUnit(design);
  }

  /** Returns a drive with the builder's defaults. */
  public static ReferenceDrive create() {
    return builder().build();
  }

  /** Returns a builder of drives. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    requireExisting("initiator", initiator, initiators());
    return unit.execute(initiator, command);
  }

  @Override
  public int initiators() {
    return design.initiators();
  }

  @Override
  public int volumes() {
    return design.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return EVENTS;
  }

  @Override
  public void event(TapeEvent event) {
    switch (event) {
      case FACTORY_RESET -> unit = new LogicalUnit(design);
      case INSERT ->
          throw new IllegalArgumentException("INSERT needs a volume: call insert(volume, tab)");
      case REMOVE -> unit.remove();
      case RESET -> unit.reset();
      case POWER_CYCLE -> unit.powerCycle();
    }
  }

  @Override
  public void insert(int volume, boolean tab) {
    requireExisting("volume", volume, volumes());
    unit.insert(volume, tab);
  }

  private static void requireExisting(String kind, int number, int count) {
    if (number < 0 || number >= count) {
      throw new IllegalArgumentException(
          "There is no " + kind + " " + number + "; the last one is " + (count - 1));
    }
  }

  /** The choices that the standard leaves to the maker of a drive. */
  public static final class Builder {
    private final EnumSet<OpenOutcome> outcomes = EnumSet.noneOf(OpenOutcome.class);
    private Set<ProtectionBit> bits = Set.of(ProtectionBit.values());
    private Optional<Boolean> controlSwp = Optional.empty();
    private boolean canSave = true;
    private int initiators = 2;
    private int volumes = 2;

    private Builder() {}

    /** Sets the bits that the drive has: all four by default. The others are fixed at 0. */
    public Builder bits(Set<ProtectionBit> bits) {
      this.bits = Set.copyOf(bits);
      return this;
    }

    /**
     * Sets whether the drive has the Control mode page, 0Ah, whose SWP bit is a cause of write
     * protection apart from the SWP bit of page 10h. By default it has that page exactly when its
     * {@link #bits} include {@link ProtectionBit#SWP}.
     */
    public Builder controlSwp(boolean controlSwp) {
      this.controlSwp = Optional.of(controlSwp);
      return this;
    }

    /** Sets whether the drive can save its mode pages, as it can by default. */
    public Builder canSave(boolean canSave) {
      this.canSave = canSave;
      return this;
    }

    /** Sets the number of initiators: 2 by default. */
    public Builder initiators(int count) {
      initiators = requirePositive("initiator", count);
      return this;
    }

    /** Sets the number of cartridges at hand: 2 by default. */
    public Builder volumes(int count) {
      volumes = requirePositive("volume", count);
      return this;
    }

    /** Adds outcomes to take in place of the defaults at their open points. */
    public Builder taking(OpenOutcome... outcomes) {
      this.outcomes.addAll(List.of(outcomes));
      return this;
    }

    /** Returns a new drive. */
    public ReferenceDrive build() {
      return new ReferenceDrive(
          new Design(
              bits,
              controlSwp.orElse(bits.contains(ProtectionBit.SWP)),
              canSave,
              initiators,
              volumes,
              EnumSet.copyOf(outcomes)));
    }

    private static int requirePositive(String kind, int count) {
      if (count < 1) {
        throw new IllegalArgumentException("A drive needs at least one " + kind + ", not " + count);
      }
      return count;
    }
  }
}
