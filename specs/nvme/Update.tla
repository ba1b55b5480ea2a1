------------------------------- MODULE Update -------------------------------
(***************************************************************************)
(* The device's side of a Boot Partition update (NVMe Base 8.1.3.2):       *)
(* downloads in pieces, commits that can be cut short, the active          *)
(* partition, and both ways of reading. A second port stands for another   *)
(* controller or for a Management Endpoint.                                *)
(*                                                                         *)
(* The commands that lock and unlock are those of Protection. Firmware     *)
(* slots are left out. The rules are stated again in UpdateRules.          *)
(***************************************************************************)
EXTENDS UpdateWrites, UpdateReads

(* Resets, power cycles and CC.EN *)

Hit(request) == IF "port" \in DOMAIN request THEN {request.port} ELSE Ports

Discard(request) ==
    IF Hit(request) = Ports THEN staged' = [port \in Ports |-> Nothing]
                            ELSE Restage(request.port, {Nothing})

Reset(request) ==
    LET power == request.op = "power-cycle"
    IN  /\ request.op = "disable" => enabled[request.port]
        /\ lock' = IF power THEN P!PowerOnLock ELSE P!ResetLock
        /\ enabled' = [port \in Ports |-> IF port \in Hit(request)
                                          THEN request.op # "disable" ELSE enabled[port]]
        /\ writing' = {w \in writing : w.port \notin Hit(request)}
        /\ Discard(request)
        /\ UNCHANGED <<rpmb, contents, active>>
        /\ Answer(request, Done, P!SurvivalRules(IF power THEN "WP-1" ELSE "WP-8")
                  \cup When(staged' # staged, {"UP-9"})
                  \cup When(writing' # writing, {"UP-7"}))

Enable(request) ==
    /\ ~enabled[request.port]
    /\ enabled' = [enabled EXCEPT ![request.port] = TRUE]
    /\ UNCHANGED <<lock, rpmb, contents, active, staged, writing>>
    /\ Answer(request, Done, {"UP-1"})

-----------------------------------------------------------------------------
Protect(request) ==
    /\ IF request.op = "get" THEN enabled[request.port] ELSE Ready(request.port)
    /\ UNCHANGED <<active, enabled, staged, writing>>
    /\ P!Do(request)

Resets == {"controller-reset", "subsystem-reset", "power-cycle", "disable"}

Do(request) ==
    CASE request.op = "download"                       -> Download(request)
      [] request.op = "commit"                         -> Commit(request)
      [] request.op = "begin"                          -> Begin(request)
      [] request.op \in {"finish", "internal-error"}   -> End(request)
      [] request.op \in {"read-register", "read-log"}  -> Read(request)
      [] request.op = "read-info"                      -> ReadInfo(request)
      [] request.op = "read-past-end"                  -> ReadPastEnd(request)
      [] request.op = "read-absent-log"                -> ReadAbsentLog(request)
      [] request.op \in Resets                         -> Reset(request)
      [] request.op = "enable"                         -> Enable(request)
      [] OTHER                                         -> Protect(request)

Downloads == [op : {"download"}, port : Ports, piece : Piece, of : {Pieces},
              image : Images]
Commits == [op : {"commit"}, port : Ports, action : 0..7, bp : BP]
Holds == [op : {"begin"}, port : Ports, bp : BP]
         \cup [op : {"finish", "internal-error"}]
Reads == [op : {"read-register", "read-log"}, port : Ports, bp : BP, of : {Pieces}]
         \cup [op : {"read-info"}, port : Ports]
BadReads == [op : {"read-past-end", "read-absent-log"}, port : Ports, bp : BP]
Switches == [op : {"disable", "enable"}, port : Ports]

Requests ==
    Downloads \cup Commits \cup Holds \cup Reads \cup BadReads \cup Switches
    \cup P!SetRequests \cup P!GetRequests \cup P!ConfigRequests \cup P!ResetRequests

Next == \E request \in Requests : Do(request)
Spec == Init /\ [][Next]_vars
=============================================================================
