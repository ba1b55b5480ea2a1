----------------------------- MODULE FrozenBoot -----------------------------
(***************************************************************************)
(* Finding F-4: does locking both partitions until the next power cycle    *)
(* also fix which of them boots?                                           *)
(***************************************************************************)
EXTENDS Update

FrozenRequests ==
    {r \in P!SetRequests : ~r.save /\ ~r.reserved /\ r.bp0 < 4 /\ r.bp1 < 4}
    \cup {r \in Commits : r.action = 7} \cup P!ResetRequests

FrozenSpec == Init /\ [][\E request \in FrozenRequests : Do(request)]_vars

LupcFreezesTheActivePartition == [][lock = Both(LUPC) => active' = active]_vars

\* In place of MayActivate: a device that takes the second outcome of OPEN-8.
OnlyIfUnlocked(bp) == lock[bp] = Unlocked
=============================================================================
