------------------------------- MODULE Slots -------------------------------
(* Firmware in two slots, of which one is running. Booting is left out. *)
CONSTANTS Slot, Image
VARIABLES holds, active, locked, staged
vars == <<holds, active, locked, staged>>

TypeOK == /\ holds \in [Slot -> Image \cup {"empty"}]
          /\ active \in Slot
          /\ locked \subseteq Slot
          /\ staged \in Image \cup {"empty"}

Init == /\ active \in Slot
        /\ holds = [s \in Slot |-> "empty"]
        /\ locked = {}
        /\ staged = "empty"

Download(i) == staged' = i /\ UNCHANGED <<holds, active, locked>>

\* A commit uses up the download.
Commit(s) == /\ staged # "empty" /\ s \notin locked /\ s # active
             /\ holds' = [holds EXCEPT ![s] = staged]
             /\ staged' = "empty"
             /\ UNCHANGED <<active, locked>>

Activate(s) == holds[s] # "empty" /\ active' = s /\ UNCHANGED <<holds, locked, staged>>

Lock(s) == locked' = locked \cup {s} /\ UNCHANGED <<holds, active, staged>>

PowerCycle == locked' = {} /\ staged' = "empty" /\ UNCHANGED <<holds, active>>

Next == \/ \E i \in Image : Download(i)
        \/ \E s \in Slot : Commit(s) \/ Activate(s) \/ Lock(s)
        \/ PowerCycle

Spec == Init /\ [][Next]_vars

LockedSlotsKeepTheirImages == [][\A s \in locked : holds'[s] = holds[s]]_vars
=============================================================================
