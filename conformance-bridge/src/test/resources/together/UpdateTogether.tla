--------------------------- MODULE UpdateTogether ---------------------------
\* A host that mixes pieces in any order, held commits, CC.EN and both kinds of lock.
EXTENDS MCUpdate

MixedRequests ==
    Probes \cup Downloads \cup Switches \cup P!ResetRequests
    \cup Locks({<<0, 1>>, <<0, 2>>, <<0, 3>>}, {{0}, BP})
    \cup CommitsOf(Ports, {4, 6}, {1}) \cup CommitsOf(Ports, {7}, BP)
    \cup {r \in Holds : r.op = "begin" => r.bp = 1}

MixedSpec == Init /\ [][\E r \in MixedRequests : Do(r)]_vars
=============================================================================
