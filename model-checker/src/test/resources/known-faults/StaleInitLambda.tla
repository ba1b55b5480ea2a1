---- MODULE StaleInitLambda ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES cut, kept
Keep(n) == cut \in 1..3 /\ kept = SelectSeq(<<1, 2, 3>>, LAMBDA e : e <= n)
Init == Keep(cut)
Next == UNCHANGED <<cut, kept>>
Inv == Len(kept) < 3
====
