-------------------------------- MODULE Coin --------------------------------
(* A coin that lands either way under a cup, and a counter up to 3. *)
EXTENDS Naturals
VARIABLES side, count, step
View == <<side, count>>

Answer(op, result, rule) == step' = [request |-> [op |-> op], response |-> result, rules |-> {rule}]

Init == side = "heads" /\ count = 0 /\ step = [request |-> [op |-> "none"]]

Toss == side' \in {"heads", "tails"} /\ UNCHANGED count /\ Answer("toss", "done", "TOSS")
Look == UNCHANGED View /\ Answer("look", side, "LOOK")
Tick == UNCHANGED side /\ IF count < 3 THEN count' = count + 1 /\ Answer("tick", "done", "TICK")
                                       ELSE UNCHANGED count /\ Answer("tick", "full", "FULL")

Spec == Init /\ [][Toss \/ Look \/ Tick]_<<View, step>>
TypeOK == count \in 0..3
=============================================================================
