---- MODULE StaleArgNext ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE load
Pick(v, heavy) == v \in 1..3 /\ (heavy \/ v = 1)
Choose(v) == Pick(v, v > 2)
Init == load = 1
Next == Choose(load')
Inv == load # 3
====
