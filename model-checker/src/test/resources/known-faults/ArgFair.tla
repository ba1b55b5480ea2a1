---- MODULE ArgFair ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE t
K == INSTANCE Lamp WITH lit <- FALSE
Init == t = 0
Next == t' = 1 - t
Spec == Init /\ [][Next]_t /\ WF_t(Next)
Prop == K!Live
====
