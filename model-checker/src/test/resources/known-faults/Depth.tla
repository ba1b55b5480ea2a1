---- MODULE Depth ----
EXTENDS Naturals, TLC
VARIABLE n
Spec == n = 1 /\ [][n' = n + 1]_n
Shallow == TLCGet("level") < 4
Small == n < 5
====
