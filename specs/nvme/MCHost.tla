------------------------------- MODULE MCHost -------------------------------
(* Bounds for Host. Two releases put each partition through an update. *)
EXTENDS HostRules

MCImages == {"A", "B"}
OneRelease == <<"A">>
TwoReleases == <<"A", "B">>
AllFaults == {"controller-reset", "subsystem-reset", "power-cycle",
              "internal-error", "command-error", "crash"}

(* TLC's liveness check is not sound under a VIEW, so the Recovery models  *)
(* have none. They leave out Look instead, which changes only the label.   *)
Idle == pc = "done" /\ UNCHANGED hostVars
=============================================================================
