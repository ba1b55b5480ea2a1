---- MODULE Cost ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE n
RECURSIVE Sum(_)
Sum(S) == IF S = {} THEN 0 ELSE LET e == CHOOSE e \in S : TRUE IN e + Sum(S \ {e})
Init == n = 30
Next == UNCHANGED n
Inv == Sum(1..n) = 465
====
