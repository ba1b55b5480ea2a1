---- MODULE Tank ----
EXTENDS Naturals
VARIABLE litres
Fill == litres' = litres + 1
Spec == litres = 0 /\ [][Fill]_litres /\ WF_litres(Fill)
Small == litres < 10
\* False at litres = 3, well inside the constraint.
NeverSpills == \A rim \in {3, 4} : [](litres < rim)
====
