package dev.lockstep.conformance;

import static dev.lockstep.conformance.WrappedDrive.ASSOC;
import static dev.lockstep.conformance.WrappedDrive.GOOD;
import static dev.lockstep.conformance.WrappedDrive.PERM;
import static dev.lockstep.conformance.WrappedDrive.PERST;
import static dev.lockstep.conformance.WrappedDrive.SWP;
import static dev.lockstep.conformance.WrappedDrive.bitsIn;
import static dev.lockstep.conformance.WrappedDrive.cdb;
import static dev.lockstep.conformance.WrappedDrive.code;
import static dev.lockstep.conformance.WrappedDrive.isSense;
import static dev.lockstep.conformance.WrappedDrive.opcode;
import static dev.lockstep.conformance.WrappedDrive.refusal;
import static dev.lockstep.conformance.WrappedDrive.selectsPage;
import static dev.lockstep.conformance.WrappedDrive.withBits;
import static dev.lockstep.conformance.WrappedDrive.writes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Drives that each break one rule. The first five faults have been seen in the field. */
@Tag("thorough")
class BrokenTapeTest {

  private interface Slip {
    ScsiResponse answer(WrappedDrive drive, ScsiCommand command, ScsiResponse right);
  }

  /** Returns a drive that carries out each command, and may then do or answer something else. */
  private static Supplier<TapeDevice> slipping(Slip slip) {
    return () ->
        new WrappedDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            ScsiResponse right = inner.execute(initiator, command);
            return code(right) >> 16 == 6 ? right : slip.answer(this, command, right);
          }
        };
  }

  private static Supplier<TapeDevice> inPlaceOf(TapeEvent which, Consumer<WrappedDrive> instead) {
    return () ->
        new WrappedDrive() {
          @Override
          public void event(TapeEvent event) {
            if (event == which) {
              instead.accept(this);
            } else {
              inner.event(event);
            }
          }
        };
  }

  private static Supplier<TapeDevice> answering(int right, int wrong) {
    return slipping((d, c, r) -> code(r) != right ? r : wrong == 0 ? GOOD : refusal(wrong));
  }

  private static Mismatch assertCaught(String rule, Supplier<TapeDevice> drives) {
    return Faulty.assertCaught(rule, 6, Conformance.tape(drives));
  }

  @Test
  void itAcceptsTheBitsAndProtectsNothing() {
    assertCaught("TP-2", slipping((d, c, r) -> writes(c) && code(r) > 0x72701 ? GOOD : r));
    assertCaught(
        "TP-17",
        () ->
            new WrappedDrive(ReferenceDrive.builder().bits(Set.of()).canSave(false).build()) {
              @Override
              public ScsiResponse execute(int initiator, ScsiCommand c) {
                return inner.execute(
                    initiator, selectsPage(c) ? c.sending(withBits(c.data(), 0)) : c);
              }
            });
  }

  @Test
  void oneProtectedCartridgeMakesTheNextReadOnly() {
    assertCaught(
        "TP-7",
        () ->
            new WrappedDrive() {
              private boolean seen;

              @Override
              public void insert(int volume, boolean tab) {
                seen |= tab;
                inner.insert(volume, seen);
              }
            });
  }

  @Test
  void theHeaderIgnoresAProtectedMedium() {
    assertCaught(
        "TP-15",
        slipping(
            (d, c, r) -> {
              if (!isSense(c) || r.status() != 0) {
                return r;
              }
              byte[] data = r.data().clone();
              data[opcode(c) == 0x1A ? 2 : 3] &= 0x7F;
              return ScsiResponse.good(data);
            }));
  }

  @Test
  void itRefusesToSpaceOnAReadOnlyTape() {
    Mismatch mismatch =
        assertCaught(
            "TP-3",
            slipping(
                (d, c, r) ->
                    opcode(c) == 0x11 && code(r) >> 16 != 2 && d.isProtected()
                        ? refusal(0x72700)
                        : r));

    assertThat(mismatch.toString())
        .contains("tab set", "SPACE", "observed  7/27/00 write protected");
  }

  @Test
  void itRefusesItsOwnPage() {
    assertCaught(
        "TP-18",
        () ->
            new WrappedDrive(ReferenceDrive.builder().bits(Set.of()).canSave(false).build()) {
              @Override
              public ScsiResponse execute(int initiator, ScsiCommand c) {
                ScsiResponse right = inner.execute(initiator, c);
                return selectsPage(c) && right.status() == 0 ? refusal(0x52600) : right;
              }
            });
  }

  @Test
  void theTenByteSenseHidesAssocWp() {
    assertCaught(
        "TP-1",
        slipping(
            (d, c, r) ->
                opcode(c) == 0x5A && c.cdb()[2] == 0x10
                    ? ScsiResponse.good(withBits(r.data(), bitsIn(r.data()) & ~ASSOC))
                    : r));
  }

  @Test
  void aRefusedWriteReachesTheMedium() {
    assertCaught(
        "TP-2",
        slipping(
            (d, c, r) -> {
              if (opcode(c) == 0x0A && code(r) == 0x72702 && d.bits() == SWP) {
                d.setBits(0, false);
                d.send(0, c);
                d.send(0, cdb("11 00 FFFFFF 00"));
                d.setBits(SWP, false);
              }
              return r;
            }));
  }

  @Test
  void aRefusalNamesACauseThatIsNotActive() {
    assertCaught("TP-2", answering(0x72703, 0x72702));
  }

  @Test
  void settingAssocWpClearsSwp() {
    assertCaught(
        "TP-4",
        slipping(
            (d, c, r) -> {
              if (selectsPage(c) && d.bits() == (SWP | ASSOC)) {
                d.setBits(ASSOC, false);
              }
              return r;
            }));
  }

  @Test
  void assocWpComesBackAtTheNextMount() {
    assertCaught(
        "TP-5",
        () ->
            new WrappedDrive() {
              private boolean was;

              @Override
              public void event(TapeEvent event) {
                was = event == TapeEvent.REMOVE && (bits() & ASSOC) != 0;
                inner.event(event);
              }

              @Override
              public void insert(int volume, boolean tab) {
                inner.insert(volume, tab);
                if (was) {
                  setBits(bits() | ASSOC, false);
                }
              }
            });
  }

  @Test
  void recordingAwayFromBopIsAcknowledged() {
    assertCaught("TP-8", answering(0x73B00, 0));
  }

  @Test
  void clearingPermWpIsAcknowledged() {
    assertCaught(
        "TP-10",
        slipping(
            (d, c, r) ->
                selectsPage(c) && code(r) == 0x72705 && (bitsIn(c.data()) & PERM) == 0 ? GOOD : r));
  }

  @Test
  void anEmptyDriveGivesTheWrongSense() {
    assertCaught("TP-11", answering(0x20403, 0x23A00));
  }

  @Test
  void theSavedPageShowsTheBitsOfTheVolume() {
    assertCaught(
        "TP-12",
        slipping(
            (d, c, r) ->
                isSense(c) && c.cdb()[2] == (byte) 0xD0 && r.data().length >= 20
                    ? ScsiResponse.good(withBits(r.data(), bitsIn(r.data()) | (d.bits() & 7)))
                    : r));
  }

  @Test
  void removingTheVolumeClearsSwp() {
    assertCaught(
        "TP-14",
        inPlaceOf(
            TapeEvent.REMOVE,
            d -> {
              d.inner.event(TapeEvent.REMOVE);
              d.setBits(0, false);
            }));
  }

  @Test
  void theOtherInitiatorIsNotTold() {
    assertCaught(
        "TP-16",
        () ->
            new WrappedDrive() {
              @Override
              public ScsiResponse execute(int initiator, ScsiCommand c) {
                ScsiResponse right = inner.execute(initiator, c);
                return code(right) == 0x62A01 ? inner.execute(initiator, c) : right;
              }
            });
  }

  @Test
  void aListThatIsCutShortIsAccepted() {
    assertCaught("TP-18", answering(0x51A00, 0));
  }

  @Test
  void aChangeToABitThatIsNotChangeableIsIgnored() {
    Mismatch mismatch =
        assertCaught(
            "TP-17", slipping((d, c, r) -> selectsPage(c) && code(r) == 0x52600 ? GOOD : r));

    assertThat(mismatch.toString()).contains("REW flipped");
  }

  @Test
  void aRecordMayBeAppendedUnderPermWp() {
    Slip appending =
        (d, c, r) -> {
          if (opcode(c) != 0x0A || code(r) >> 8 != 0x727 || d.bits() != PERM || block(d) == 0) {
            return r;
          }
          int here = block(d);
          d.send(0, cdb("11 03 000000 00"));
          int end = block(d);
          for (int at = end; at > here; at--) {
            d.send(0, cdb("11 00 FFFFFF 00"));
          }
          return here == end ? GOOD : r;
        };

    Faulty.assertCaught("TP-2", 7, Conformance.tape(slipping(appending)));
  }

  private static int block(WrappedDrive drive) {
    return drive.send(0, cdb("34 00 00000000 00 0000 00").receiving(20)).data()[7];
  }

  @Test
  void aResetForgetsPerstWp() {
    assertCaught(
        "TP-19",
        inPlaceOf(
            TapeEvent.RESET,
            d -> {
              if (d.bits() == PERST) {
                d.setBits(0, false);
              }
              d.inner.event(TapeEvent.RESET);
            }));
  }

  @Test
  void anEmptyDriveIsReady() {
    assertCaught("TP-20", slipping((d, c, r) -> opcode(c) == 0 ? GOOD : r));
  }

  @Test
  void aPowerCycleIsHiddenFromOneInitiator() {
    assertCaught(
        "TP-21",
        inPlaceOf(
            TapeEvent.POWER_CYCLE,
            d -> {
              d.inner.event(TapeEvent.POWER_CYCLE);
              d.send(1, cdb("00 00 00 00 00 00"));
            }));
  }
}
