---- MODULE Brake ----
EXTENDS Naturals
VARIABLE pos
Next == pos' = (pos + 1) % 4
Stops(p) == [][pos # p]_pos
\* Deadlocks at pos = 2.
Spec == pos = 0 /\ [][Next]_pos /\ Stops(2)
====
