---- MODULE StaleUnchanged ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE n
Still(e) == e >= 0 /\ ENABLED (n' = n + 1 /\ UNCHANGED (e + 0))
Init == n = 0
Next == UNCHANGED n
Inv == Still(n)
====
