--------------------------- MODULE RecordedUnlock ---------------------------
(***************************************************************************)
(* Finding F-5: can someone without the key unlock a partition, by sending *)
(* again a frame that the owner once sent?                                 *)
(***************************************************************************)
EXTENDS Rpmb

CONSTANT MaxCounter
VARIABLE recorded \* the frames that an eavesdropper has seen

RecordedView == <<View, recorded>>
recordedVars == <<vars, recorded>>

Owner ==
    \/ /\ \E k \in Keys : Do([op |-> "program-key", key |-> k])
       /\ UNCHANGED recorded
    \/ \E frame \in Frames({counter}) :
           /\ frame.key = key /\ ~frame.altered /\ frame.enable /\ frame.locked \in {{}, BP}
           /\ Do(frame)
           /\ recorded' = recorded \cup {frame}

Eavesdropper == \E frame \in recorded : Do(frame) /\ UNCHANGED recorded

RecordedSpec ==
    /\ Init /\ recorded = {}
    /\ [][\/ counter < MaxCounter /\ (Owner \/ Eavesdropper)
          \/ Do([op |-> "rpmb-read"]) /\ UNCHANGED recorded]_recordedVars

ARecordedFrameUnlocksNothing ==
    [][(asked \in recorded) =>
        \A bp \in BP : lock[bp] = Locked => lock'[bp] = Locked]_recordedVars

\* In place of MayAccept: a device that takes the first outcome of OPEN-11.
OnlyIfCurrent(frame) == frame.counter = counter
=============================================================================
