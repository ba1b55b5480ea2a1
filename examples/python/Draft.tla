------------------------------- MODULE Draft -------------------------------
(* A later draft of Slots, in which a lock can be released. *)
EXTENDS Slots

Unlock(s) == s \in locked /\ locked' = locked \ {s} /\ UNCHANGED <<holds, active, staged>>

DraftNext == Next \/ \E s \in Slot : Unlock(s)
=============================================================================
