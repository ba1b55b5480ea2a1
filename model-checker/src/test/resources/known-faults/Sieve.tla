---- MODULE Sieve ----
EXTENDS Integers, Sequences
VARIABLES bar, rest
Sift == bar' = 2 /\ rest' = SelectSeq(<<1, 2, 3>>, LAMBDA e : e > bar') /\ rest' = <<3>>
CanSift == ENABLED Sift
====
