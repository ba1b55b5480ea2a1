---- MODULE ImplicitArity ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE n
CONSTANT Scale
G == INSTANCE Gauge
Init == n = G!Read
Next == UNCHANGED n
Inv == n = 7
====
