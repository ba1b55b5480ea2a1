---------------------------- MODULE UpdateReads -----------------------------
(***************************************************************************)
(* Reading a partition and BPINFO, through the registers or the log page.  *)
(***************************************************************************)
EXTENDS UpdateState

Writes(bp) == {w \in writing : w.bp = bp}
Readings(bp) == IF Writes(bp) = {} THEN {contents[bp]}
                ELSE UNION {Mixtures(w.old, w.new) : w \in Writes(bp)}

Read(request) ==
    /\ request.op = "read-log" => enabled[request.port]
    /\ UNCHANGED View
    /\ \E data \in Readings(request.bp) :
           Answer(request, [status |-> Success, data |-> data, active |-> active],
                  P!ReadRules(request.bp) \cup When(Writes(request.bp) # {}, {"UP-8"})
                  \cup When(~enabled[request.port], {"UP-1"}))

Observe(request, response) == UNCHANGED View /\ Answer(request, response, {"UP-11"})

ReadInfo(request) == Observe(request, [active |-> active])
ReadPastEnd(request) == Observe(request, [brs |-> 3, moved |-> FALSE])

\* For a device that has no Boot Partition log page.
ReadAbsentLog(request) ==
    /\ enabled[request.port]
    /\ \E status \in {InvalidLogPage, InvalidField} :
           Observe(request, [status |-> status])
=============================================================================
