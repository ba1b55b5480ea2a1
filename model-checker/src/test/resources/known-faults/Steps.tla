---- MODULE Steps ----
EXTENDS Naturals, TLC
VARIABLE n
Spec == n = 1 /\ [][n < 4 /\ n' = n + 1]_n
\* False: the fourth state has level 4.
Early == TLCGet("level") < 4
====
