---- MODULE NestedEnabled ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE t
P == INSTANCE Panel WITH sw <- FALSE
Init == t = 0
Next == UNCHANGED t
Inv == t = 0 => ~P!CanFlip
====
