---- MODULE LazyExceptSeq ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE q
Zero[i \in 1..3] == IF i = 1 THEN 0 ELSE Zero[i - 1]
Init == q = <<0, 0>>
Next == q' = Tail([Zero EXCEPT ![2] = 7])
Inv == q[1] = 0
====
