---- MODULE StalePrimed ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES a, b
Init == a = 0 /\ b = 0
Copy(e) == a' \in 1..3 /\ b' = e
Via(p) == Copy(p + 0)
Next == Via(a')
Inv == a = b
====
