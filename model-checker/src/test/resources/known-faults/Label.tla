---- MODULE Label ----
EXTENDS Naturals
VARIABLE n
Spec == n = 0 /\ [][n' = (n + 1) % 4]_n
TYPE == n \in Nat
\* False at n = 2.
Small == n < 2
====
