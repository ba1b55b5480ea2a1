---- MODULE StringSeq ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE w
Init == w = "ab"
Next == UNCHANGED w
Inv == <<"a", "b">> = w /\ w \in Seq(STRING) /\ Head(w) = "a" /\ Append(w, "c") = "abc"
====
