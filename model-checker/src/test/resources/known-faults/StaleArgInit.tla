---- MODULE StaleArgInit ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES side, area
Wrap(s, a) == side \in 1..3 /\ area = a
Outer(s) == Wrap(s, s * s)
Init == Outer(side)
Next == UNCHANGED <<side, area>>
Inv == area < 9
====
