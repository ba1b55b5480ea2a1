-------------------------------- MODULE Step --------------------------------
(***************************************************************************)
(* The label of a transition: the request, its response, and the ids of    *)
(* the rules and open points that decided it. Lockstep replays these.      *)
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
(* "idle" rules bear on it without being put to the test.                  *)
Labelled(request, response, rules, view, outcomes, idle) ==
    step' = [request |-> request, response |-> response, rules |-> rules,
             moved |-> view' # view, outcomes |-> outcomes, idle |-> idle]

\* The response to an event, which has no completion.
Done == [done |-> TRUE]

When(condition, set) == IF condition THEN set ELSE {}

asked == step'.request
Is(op) == asked.op = op
=============================================================================
