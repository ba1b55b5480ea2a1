---- MODULE Vessel ----
EXTENDS Naturals
CONSTANT Under(_, _)
VARIABLE litres
Fill == litres < 5 /\ litres' = litres + 1
Spec == litres = 0 /\ [][Fill]_litres /\ WF_litres(Fill)
Below(rim) == [](Under(litres, rim))
Fills == <>(litres = 5)
Deep == Below(9) /\ Fills
Shallow == Below(3) /\ Fills
====
