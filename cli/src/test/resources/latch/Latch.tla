-------------------------------- MODULE Latch --------------------------------
(* One bit that can be locked against writing. *)
VARIABLES locked, bit, step
View == <<locked, bit>>
vars == <<View, step>>

Answer(op, result, rule) ==
    step' = [request |-> [op |-> op], response |-> [result |-> result], rules |-> {rule},
             moved |-> View' # View]

Init == locked = FALSE /\ bit = "0" /\ step = [request |-> [op |-> "none"]]

Lock == \E on \in BOOLEAN :
    locked' = on /\ UNCHANGED bit /\ Answer(IF on THEN "lock" ELSE "unlock", "ok", "LT-1")

Flip == IF locked THEN UNCHANGED View /\ Answer("flip", "refused", "LT-2")
        ELSE bit' = (IF bit = "0" THEN "1" ELSE "0") /\ UNCHANGED locked /\ Answer("flip", "ok", "LT-3")

Read == UNCHANGED View /\ Answer("read", bit, "LT-4")

Spec == Init /\ [][Lock \/ Flip \/ Read]_vars

LockedBitStays == [][locked => bit' = bit]_vars
==============================================================================
