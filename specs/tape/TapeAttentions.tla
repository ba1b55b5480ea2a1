--------------------------- MODULE TapeAttentions ---------------------------
(***************************************************************************)
(* Unit Attentions. One that is raised twice may be reported twice.        *)
(***************************************************************************)
EXTENDS TapeState

Sender(request) == IF "initiator" \in DOMAIN request THEN {request.initiator} ELSE {}

\* The sender's command ran, so it has none left. The others get those that it raises.
Raise(request, surely, perhaps, perhapsForSender) ==
    /\ due' = [i \in Watched |-> IF i \in Sender(request) THEN {} ELSE due[i] \cup surely]
    /\ possible' = [i \in Watched |->
           IF i \in Sender(request) THEN perhapsForSender
           ELSE possible[i] \cup perhaps \cup (due[i] \cap surely)]

RaiseNone(request) == Raise(request, {}, {}, {})

AttentionRules(i) ==
    IF WasReset \in due[i] THEN {"TP-21"} ELSE
    IF ModeChanged \in due[i] THEN {"TP-16"} ELSE {"OPEN-14"}

Report(request, Response(_), rules) ==
    \E i \in Sender(request) :
    \E code \in IF WasReset \in due[i] THEN {WasReset} ELSE due[i] \cup possible[i] :
        /\ due' = [due EXCEPT ![i] = {}]
        /\ possible' = [possible EXCEPT ![i] = @ \cup (due[i] \ {code})]
        /\ UNCHANGED <<cartridge, position, page, saved, control, recorded, data>>
        /\ Answer(request, Response(code), rules \cup AttentionRules(i))

MayRun(request) == \A i \in Sender(request) : due[i] = {}

\* A command that changes nothing but its sender's Unit Attentions.
Only(request, response, rules) ==
    /\ UNCHANGED <<cartridge, position, page, saved, control, recorded, data>>
    /\ RaiseNone(request)
    /\ Answer(request, response, rules)

RequestSense(request) ==
    LET Returned(code) == [status |-> Good, attention |-> code]
        rules == {"TP-22"} \cup When(~MayRun(request), {"OPEN-17"})
    IN  \/ Report(request, Returned, rules)
        \/ UNCHANGED View /\ Answer(request, Returned("none"), rules)

Inquiry(request) == UNCHANGED View /\ Answer(request, Status(Good), {"TP-22"})
=============================================================================
