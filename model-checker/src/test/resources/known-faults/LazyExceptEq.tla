---- MODULE LazyExceptEq ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE n
Init == n = 0
Next == UNCHANGED n
Inv == <<n, n>> = [[i \in UNION {1..2} |-> n] EXCEPT ![2] = 7]
====
