---- MODULE Mixed ----
EXTENDS Naturals
VARIABLE slot
Next == slot' = 1 \/ slot' = 2 \/ slot' = 3 \/ \E s \in {"a", "b", "c", "d", "e", "f", "g"} : slot' = s
Spec == slot = 1 /\ [][Next]_<<>>
Back == []<>(slot = slot)
====
