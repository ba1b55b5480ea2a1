---- MODULE ArgEnabled ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE t
K == INSTANCE Lamp WITH lit <- FALSE
Init == t = 0
Next == UNCHANGED t
Inv == ~K!CanLight
====
