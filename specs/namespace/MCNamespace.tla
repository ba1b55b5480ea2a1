----------------------------- MODULE MCNamespace -----------------------------
(***************************************************************************)
(* What the host sends in each of two models. Commands has every command   *)
(* for one namespace, through every controller. Several has those that     *)
(* concern more than one namespace, through the first.                     *)
(***************************************************************************)
EXTENDS NamespaceRules

Events == [op : {"controller-reset"}, port : Ports] \cup [op : {"subsystem-reset", "power-cycle"}]

Config(choices) ==
    When(Optional # {}, [op : {"write-config"}, allow : choices, wrong : {"nothing"}]
                        \cup [op : {"read-config"}])

CommandRequests ==
    [op : {"set"}, port : Ports, ns : Namespaces, value : 0..7, save : {FALSE}]
    \cup [op : {"set"}, port : Ports, ns : Namespaces, value : 0..3, save : {TRUE}]
    \cup [op : {"get"}, port : Ports, ns : Namespaces, select : IF HasSelect THEN 0..3 ELSE {0}]
    \cup [op : {"write", "compare"}, port : Ports, ns : Namespaces, image : {"A", "B"}]
    \cup [op : {"identify", "write-zeroes", "deallocate", "read", "verify", "hint", "flush"},
          port : Ports, ns : Namespaces]
    \cup [op : {"health"}, port : Ports]
    \cup Config(SUBSET Optional)
    \cup When(Optional # {}, [op : {"write-config"}, allow : {{}, Optional},
                              wrong : {"MAC", "counter"}])
    \cup Events

CommandsSpec == Init /\ [][\E request \in CommandRequests : Do(request)]_vars

Targets == Namespaces \cup {All}

SeveralRequests ==
    [op : {"set"}, port : {0}, ns : Targets, value : 0..3, save : {FALSE}]
    \cup [op : {"get"}, port : {0}, ns : Targets, select : {0}]
    \cup [op : {"write"}, port : {0}, ns : Namespaces, image : {"A"}]
    \cup [op : {"identify", "read", "write-zeroes", "deallocate"}, port : {0}, ns : Namespaces]
    \cup [op : {"format"}, port : {0}, ns : Targets, ses : {0, 1}]
    \cup [op : {"delete"}, port : {0}, ns : Targets]
    \cup [op : {"sanitize", "health"}, port : {0}]
    \cup Config({Optional})
    \cup [op : {"controller-reset"}, port : {0}] \cup [op : {"power-cycle"}]

\* This bounds the states: zeros are never written, and only one write is in a cache at a time.
Sent(request) ==
    /\ request.op = "write-zeroes" => IsProtected(request.ns)
    /\ request.op = "write" /\ ~IsProtected(request.ns) =>
           \A ns \in Namespaces \ {request.ns} : ~cached[ns]

SeveralSpec == Init /\ [][\E request \in SeveralRequests : Sent(request) /\ Do(request)]_vars
=============================================================================
