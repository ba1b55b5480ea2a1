------------------------------- MODULE MCTape -------------------------------
(***************************************************************************)
(* Each concern has a model: the same drive, and a host that sends only    *)
(* some requests in some states. Nothing here restricts the drive.         *)
(***************************************************************************)
EXTENDS TapeRules, FiniteSets

Op(names) == [op : names]
Short(requests) == {r \in requests : r.size = 6 /\ ~r.descriptors}
Current == {r \in Short(Senses) : r.control = "current"}
Probes == Current \cup Op({"read-back"})
Protecting == {r \in Short(Selects) : FixedBit \notin r.bits}
Unsaved == {r \in Protecting : ~r.save}
Loading == Op({"load", "unload"}) \cup Events
Record == [op : {"write"}, item : {"record"}]
Rewind == [op : {"move"}, to : {"beginning"}]

BitsChanged(request, counts) == request.op = "select" => Cardinality(Changes(request.bits)) \in counts
AtMost(items, request) == request.op = "write" => position < items \/ Causes # {}

\* Medium: every way to write and to move, under every combination of causes.
MediumRequests ==
    Probes \cup Unsaved \cup Loading \cup Writes \cup Moves
    \cup Op({"read-position", "test-unit-ready"})
    \cup {r \in Senses : r.control = "current" /\ r.size = 10 /\ ~r.descriptors}
    \cup FromSecond(Current \cup Unsaved \cup Writes \cup Op({"load", "unload", "test-unit-ready"})
                    \cup [op : {"move"}, to : {"next by reading", "next", "beginning"}])

MediumSpec ==
    Init /\ [][\E r \in MediumRequests : BitsChanged(r, {0, 1}) /\ AtMost(2, r) /\ Do(r)]_vars

\* Pages: every value of the bits, saved or not, in every form of the commands.
PagesRequests ==
    Probes \cup Senses \cup Lists \cup Loading \cup Record
    \cup {r \in Selects : FixedBit \in r.bits => ~r.save /\ r.descriptors = (r.size = 10)}
    \cup [op : {"move"}, to : {"beginning", "end of data"}]
    \cup FromSecond({r \in Senses \cup {s \in Selects : FixedBit \notin s.bits} :
                        r.descriptors # (r.size = 10)})

PagesHost(request) ==
    /\ AtMost(1, request)
    /\ request.op = "select" /\ FixedBit \in request.bits =>
           Changes(request.bits) \subseteq {FixedBit, "SWP"}
    /\ request.op = "select" /\ request.descriptors # (request.size = 10) =>
           /\ Cardinality(Changes(request.bits)) <= 1
           /\ request.save => "via" \in DOMAIN request

PagesSpec == Init /\ [][\E r \in PagesRequests : PagesHost(r) /\ Do(r)]_vars

\* Volumes: what each cartridge takes with it, and what the drive keeps.
VolumesRequests == Probes \cup Unsaved \cup Loading \cup Writes \cup Rewind

VolumesHost(request) ==
    /\ BitsChanged(request, {1}) /\ AtMost(1, request)
    /\ request \in Writes \ Record => Causes # {}

VolumesSpec == Init /\ [][\E r \in VolumesRequests : VolumesHost(r) /\ Do(r)]_vars

\* Attention: what each initiator is told, with one bit set at a time.
AttentionRequests ==
    FromWatched(Current \cup {r \in Protecting : Cardinality(r.bits) <= 1
                                                  /\ (r.save => r.bits \subseteq {"AssocWP"})}
                \cup Op({"load", "unload", "test-unit-ready", "inquiry", "request-sense"}))
    \cup {r \in Events : r.op = "insert" => ~r.tab}

AttentionHost(request) ==
    request.op \in {"select", "load", "unload", "insert", "remove", "reset", "power-cycle"} =>
        \A i \in Watched : Cardinality(due[i]) + Cardinality(possible[i]) <= 1

AttentionSpec == Init /\ [][\E r \in AttentionRequests : AttentionHost(r) /\ Do(r)]_vars

\* Swap: what one initiator is told when cartridges with different bits change places.
SwapRequests ==
    FromWatched(Current \cup {r \in Unsaved : r.bits \subseteq Recordable /\ Cardinality(r.bits) <= 1}
                \cup Op({"load", "unload"}))
    \cup {r \in Events : r.op = "remove" \/ (r.op = "insert" /\ ~r.tab)}

SwapSpec == Init /\ [][\E r \in SwapRequests : Do(r)]_vars

\* Control: the Control page's SWP, beside the tab and the bits that need no recording.
ControlRequests ==
    Probes \cup Controls \cup Loading \cup Writes
    \cup {r \in Protecting : r.bits \cap Recordable = {}}
    \cup [op : {"move"}, to : {"next by reading", "end of data", "beginning"}]

ControlSpec ==
    Init /\ [][\E r \in ControlRequests : BitsChanged(r, {0, 1}) /\ AtMost(1, r) /\ Do(r)]_vars

\* In place of SurvivesReset, for F-7: a reset restores the saved page and no more.
Nothing == {}
=============================================================================
