------------------------------ MODULE OpenGate ------------------------------
(***************************************************************************)
(* F-8. The owner of the RPMB key sets both control bits, and later cycles *)
(* the power. Whatever runs on the host after that has no key.             *)
(***************************************************************************)
EXTENDS Namespace

CONSTANT ClosesTheGate \* whether the owner clears the bits before the power cycle

VARIABLE hasKey
GateView == <<View, hasKey>>

Owner ==
    /\ hasKey
    /\ \/ \E allow \in {{}, Optional} :
              Do([op |-> "write-config", allow |-> allow, wrong |-> "nothing"]) /\ UNCHANGED hasKey
       \/ /\ ClosesTheGate => allowed = {}
          /\ Do([op |-> "power-cycle"]) /\ hasKey' = FALSE

Stranger ==
    /\ ~hasKey /\ UNCHANGED hasKey
    /\ \E request \in [op : {"set"}, port : {0}, ns : Namespaces, value : 0..3, save : {FALSE}] :
           Do(request)

GateSpec == Init /\ hasKey = TRUE /\ [][Owner \/ Stranger]_<<vars, hasKey>>

OnlyTheKeyMakesPermanent ==
    [][\A ns \in Namespaces : state'[ns] = Permanent /\ state[ns] # Permanent => hasKey]_vars
=============================================================================
