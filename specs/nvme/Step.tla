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
(* action property would examine.                                          *)
Label(request, response, rules, view) ==
    step' = [request |-> request, response |-> response, rules |-> rules,
             moved |-> view' # view]

asked == step'.request
got   == step'.response
Is(op) == asked.op = op
=============================================================================
