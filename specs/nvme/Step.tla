-------------------------------- MODULE Step --------------------------------
(***************************************************************************)
(* The label of a transition: the request, its response, and the ids of    *)
(* the rules and open points that decided it.                              *)
(*                                                                         *)
(* A VIEW hides the label, so whatever mentions it must be an action       *)
(* property: TLC checks those on every transition, but invariants on new   *)
(* states only.                                                            *)
(***************************************************************************)
VARIABLE step

NoStep == step = [request |-> [op |-> "none"]]

(* "moved" keeps a repeated request from looking like stuttering, which no *)
(* action property would examine. The last two fields are for reports:     *)
(* "outcomes" pairs open points with the way that this step takes, and     *)
(* "idle" rules bear on it without being put to the test, as WP-15 does on *)
(* a read.                                                                 *)
Label(request, response, rules, outcomes, view) ==
    step' = [request |-> request, response |-> response, rules |-> rules,
             moved |-> view' # view, outcomes |-> outcomes,
             idle |-> IF "data" \in DOMAIN response \/ "UP-10" \in rules
                      THEN {"WP-15", "OPEN-7"}
                      ELSE IF request.op = "read-absent-log" THEN {"UP-11"} ELSE {}]

Either(id, condition, first, second) == {<<id, IF condition THEN first ELSE second>>}

asked == step'.request
got   == step'.response
Is(op) == asked.op = op
=============================================================================
