---------------------------- MODULE TapeTogether ----------------------------
\* Hosts that mix the concerns which the bundled models keep apart.
EXTENDS MCTape

MixedRequests ==
    Short(Senses) \cup Protecting \cup {r \in Lists : r.size = 6} \cup Controls \cup Loading
    \cup Writes \cup Moves \cup Op({"test-unit-ready", "read-position"})

MixedSpec == Init /\ [][\E r \in MixedRequests : AtMost(1, r) /\ Do(r)]_vars

OfSwp == {r \in Protecting : r.bits \subseteq {"SWP"}} \cup Op({"load", "unload"})

AlertedRequests ==
    FromWatched(Current \cup OfSwp \cup Record \cup Rewind \cup Op({"test-unit-ready", "request-sense"}))
    \cup OfSwp \cup Controls \cup Events

AlertedSpec == Init /\ [][\E r \in AlertedRequests : AtMost(1, r) /\ Do(r)]_vars
=============================================================================
