---- MODULE TankOp ----
EXTENDS Naturals
VARIABLE litres
Fill == litres' = litres + 1
Spec == litres = 0 /\ [][Fill]_litres /\ WF_litres(Fill)
Small == litres < 10
Below(rim) == [](litres < rim)
NeverSpills == Below(3)
====
