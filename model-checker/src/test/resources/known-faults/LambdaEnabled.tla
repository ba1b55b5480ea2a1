---- MODULE LambdaEnabled ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE r
S == INSTANCE Sieve WITH bar <- 0, rest <- r
Init == r = <<>>
Next == UNCHANGED r
Inv == ~S!CanSift
====
