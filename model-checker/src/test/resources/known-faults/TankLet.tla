---- MODULE TankLet ----
EXTENDS Naturals
VARIABLE litres
Fill == litres' = litres + 1
Spec == litres = 0 /\ [][Fill]_litres /\ WF_litres(Fill)
Small == litres < 10
NeverSpills == LET rim == 3 IN [](litres < rim)
====
