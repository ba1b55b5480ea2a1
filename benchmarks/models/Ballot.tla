------------------------------- MODULE Ballot -------------------------------
(* Nodes vote on a proposal, over a network that keeps every message. It is *)
(* in the style of protocol models: sets of records, and a variable `last'  *)
(* that names the latest action and that a VIEW hides.                      *)
EXTENDS Naturals

CONSTANT Node
VARIABLES phase, outcome, heard, sent, last
vars == <<phase, outcome, heard, sent, last>>
View == <<phase, outcome, heard, sent>>

Init ==
    /\ phase = [n \in Node |-> "thinking"]
    /\ outcome = "open" /\ heard = {} /\ sent = {} /\ last = <<"start">>

Send(message) == sent' = sent \cup {message}

Vote(n, vote) ==
    /\ phase[n] = "thinking"
    /\ phase' = [phase EXCEPT ![n] = vote]
    /\ IF vote = "for" THEN Send([kind |-> "vote", from |-> n]) ELSE UNCHANGED sent
    /\ last' = <<"vote", n>>
    /\ UNCHANGED <<outcome, heard>>

Count(message) ==
    /\ outcome = "open" /\ message.kind = "vote"
    /\ heard' = heard \cup {message.from}
    /\ last' = <<"count", message.from>>
    /\ UNCHANGED <<phase, outcome, sent>>

Close(result) ==
    /\ outcome = "open" /\ (result = "carried" => heard = Node)
    /\ outcome' = result
    /\ Send([kind |-> result])
    /\ last' = <<"close">>
    /\ UNCHANGED <<phase, heard>>

Learn(n, message) ==
    /\ message.kind # "vote"
    /\ phase' = [phase EXCEPT ![n] = message.kind]
    /\ last' = <<"learn", n>>
    /\ UNCHANGED <<outcome, heard, sent>>

Next ==
    \/ \E n \in Node, vote \in {"for", "against"} : Vote(n, vote)
    \/ \E result \in {"carried", "lost"} : Close(result)
    \/ \E message \in sent : Count(message) \/ \E n \in Node : Learn(n, message)

Spec == Init /\ [][Next]_vars

Agreement == \A a, b \in Node : ~(phase[a] = "carried" /\ phase[b] = "lost")
=============================================================================
