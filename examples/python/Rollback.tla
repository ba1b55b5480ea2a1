------------------------------ MODULE Rollback ------------------------------
(* Slots, with a way to copy the running image back. It forgets the lock. *)
EXTENDS Slots

CopyBack(s) == /\ s # active
               /\ holds' = [holds EXCEPT ![s] = holds[active]]
               /\ UNCHANGED <<active, locked, staged>>

RollbackNext == Next \/ \E s \in Slot : CopyBack(s)
=============================================================================
