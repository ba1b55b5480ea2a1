---- MODULE Fence ----
EXTENDS Naturals
VARIABLE pos
Next == pos' = (pos + 1) % 6
Spec == pos = 0 /\ [][Next]_pos /\ [](pos < 3)
\* True of Spec.
Inside == pos < 4
====
