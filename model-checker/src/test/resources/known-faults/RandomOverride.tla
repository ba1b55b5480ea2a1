---- MODULE RandomOverride ----
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANT Key
VARIABLE k
Draw == TLCEval(RandomElement(1..100000))
Init == k = Key
Next == k' = Key
Inv == k = Key
====
