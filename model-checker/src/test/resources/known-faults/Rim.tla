---- MODULE Rim ----
EXTENDS Naturals
VARIABLE litres
Spec == litres = 0 /\ [][litres' = litres + 1]_litres
Small == litres < 3
\* False in the first state beyond the constraint; no fairness.
NeverSpills == \A rim \in {3} : [](litres < rim)
====
