---- MODULE IntervalExcept ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE shelf
Init == shelf = TLCEval(<<0, 0, 0>>)
Next == shelf' = [shelf EXCEPT ![1] = 7]
Inv == shelf[1] = 0
====
