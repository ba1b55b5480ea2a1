------------------------------- MODULE MCHost -------------------------------
(* Bounds for Host. Two releases put each partition through an update. *)
EXTENDS HostRules

MCImages == {"A", "B"}
OneRelease == <<"A">>
TwoReleases == <<"A", "B">>
AllFaults == {"controller-reset", "subsystem-reset", "power-cycle",
              "internal-error", "command-error", "crash"}
=============================================================================
