-------------------------------- MODULE Dials --------------------------------
(* A model of any size: five dials that can be set and read. It has 10,000  *)
(* states for each position of the first dial, and 55 transitions a state.  *)
EXTENDS Naturals

CONSTANT Positions \* of the first dial; the others have ten
VARIABLES dials, step
vars == <<dials, step>>
View == dials

Dial == 1..5
Range(dial) == IF dial = 1 THEN Positions ELSE 10

Answer(request, response, rule) ==
    step' = [request |-> request, response |-> response, rules |-> {rule}]

Init == dials = [dial \in Dial |-> 0] /\ step = [request |-> "none"]

Turn(dial, by) ==
    /\ dials' = [dials EXCEPT ![dial] = (@ + by) % Range(dial)]
    /\ Answer([op |-> "turn", dial |-> dial, by |-> by], "done", "DIAL-1")

Read(dial) == UNCHANGED dials /\ Answer([op |-> "read", dial |-> dial], dials[dial], "DIAL-2")

Next == \E dial \in Dial : Read(dial) \/ \E by \in 0..9 : Turn(dial, by)
Spec == Init /\ [][Next]_vars

TypeOK == \A dial \in Dial : dials[dial] < Range(dial)
=============================================================================
