---- MODULE Oven ----
EXTENDS Naturals
VARIABLE heat
Next == heat' = heat
StartsAt(t) == heat = t /\ WF_heat(Next)
Spec == heat \in 0..5 /\ [][Next]_heat /\ StartsAt(0)
\* True: Spec starts at 0.
Cool == heat = 0
====
