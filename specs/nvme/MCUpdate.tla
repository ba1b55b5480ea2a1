------------------------------ MODULE MCUpdate ------------------------------
(***************************************************************************)
(* Update is too large to explore whole, so each concern has a model: the  *)
(* same device, and a host that sends only some requests in some states.   *)
(* Nothing here restricts how the device answers.                          *)
(***************************************************************************)
EXTENDS UpdateRules

MCImages == {"A", "B"}
LastPort == CHOOSE port \in Ports : \A q \in Ports : q <= port

\* Set Features and RPMB requests, from the fields and lock bits given.
Locks(fields, lockBits) ==
    When(HasFeatures, {[op |-> "set", port |-> 0, bp0 |-> f[1], bp1 |-> f[2],
                        save |-> FALSE, reserved |-> FALSE] : f \in fields})
    \cup When(HasRpmb, [op : {"write-config"}, port : {0}, enable : {TRUE},
                        locked : lockBits])
EachLock == Locks({<<1, 0>>, <<2, 0>>, <<0, 1>>, <<0, 2>>}, SUBSET BP)
BothLocks == Locks({<<1, 1>>, <<2, 2>>}, {{}, BP})

Probes ==
    Reads \cup When(HasFeatures, [op : {"get"}, port : Ports, select : {0}])
          \cup When(HasRpmb, [op : {"read-config"}, port : {0}])

CommitsOf(ports, actions, bps) ==
    [op : {"commit"}, port : ports, action : actions, bp : bps]

Intact(bp) == \E origin \in Images \cup {Foreign} : contents[bp] = Whole(origin)
Fresh(port) == HasImage(port) /\ ~staged[port].spent

\* A host that sends pieces in order, and commits only what it has just sent.
Orderly(request) ==
    /\ request.op = "download" => IsNext(request.port, request.piece)
    /\ request.op = "begin" \/ (request.op = "commit" /\ request.action = 6) =>
           Fresh(request.port)

-----------------------------------------------------------------------------
(* Download: pieces in any order, and commits of whatever has arrived.     *)
(* A damaged partition is only read; repairing one belongs to Interrupt.   *)

DownloadRequests ==
    Probes \cup BothLocks
    \cup {r \in Downloads \cup Switches \cup P!ResetRequests : LastPort \in Hit(r)}
    \cup CommitsOf({LastPort}, {6}, BP) \cup CommitsOf({LastPort}, {2, 4, 7}, {0})

DownloadHost(request) ==
    /\ request \in Probes \/ \A bp \in BP : Intact(bp)
    /\ request.op = "commit" /\ request.action = 6 =>
           contents[Other(request.bp)] = Whole(Foreign)

DownloadSpec ==
    Init /\ [][\E r \in DownloadRequests : DownloadHost(r) /\ Do(r)]_vars

-----------------------------------------------------------------------------
(* Sharing: the same on two controllers, each sending an image of its own. *)

SharingRequests ==
    Probes \cup BothLocks \cup P!ResetRequests
    \cup {r \in Downloads : r.image = IF r.port = 0 THEN "A" ELSE "B"}
    \cup CommitsOf(Ports, {6}, {1}) \cup CommitsOf(Ports, {7}, {0})

SharingSpec ==
    Init /\ [][\E r \in SharingRequests : DownloadHost(r) /\ Do(r)]_vars

-----------------------------------------------------------------------------
(* Commit: every action in every protection state, the active partition,   *)
(* CC.EN, and every way of reading. Each partition has an image of its own.*)

CommitRequests ==
    Probes \cup BadReads \cup EachLock \cup Locks({<<0, 0>>, <<3, 0>>, <<0, 3>>}, {})
    \cup P!ResetRequests \cup Switches \cup {r \in Downloads : r.port = LastPort}
    \cup CommitsOf({LastPort}, 0..6, BP) \cup CommitsOf(Ports, {7}, BP)

CommitHost(request) ==
    /\ Orderly(request)
    /\ request.op = "commit" /\ request.action = 6 =>
           ImageOn(request.port) = Whole(IF request.bp = 0 THEN "A" ELSE "B")

CommitSpec == Init /\ [][\E r \in CommitRequests : CommitHost(r) /\ Do(r)]_vars

-----------------------------------------------------------------------------
(* Interrupt: commits that are held, and then read, finished, failed or    *)
(* cut short. One partition at a time is torn. A commit to one that has no *)
(* image yet shows whether what was sent has been discarded.               *)

InterruptRequests ==
    Probes \cup EachLock \cup P!ResetRequests
    \cup {r \in Downloads \cup Switches : r.port = LastPort}
    \cup [op : {"begin"}, port : {LastPort}, bp : BP]
    \cup [op : {"finish", "internal-error"}] \cup CommitsOf({LastPort}, {6, 7}, BP)

InterruptHost(request) ==
    /\ ~Orderly(request) => request.op = "commit" /\ contents[request.bp] = Whole(Foreign)
    /\ request.op = "begin" => \A bp \in BP : Intact(bp)

InterruptSpec ==
    Init /\ [][\E r \in InterruptRequests : InterruptHost(r) /\ Do(r)]_vars

-----------------------------------------------------------------------------
(* Everyday: what a reader tries first, with nothing held or damaged. Any  *)
(* image goes to either partition, in every protection state.              *)

EverydayRequests ==
    Probes \cup P!ResetRequests \cup Downloads \cup CommitsOf(Ports, {6, 7}, BP)
    \cup Locks({f \in (0..3) \X (0..3) : f[1] = 0 \/ f[2] = 0 \/ f[1] = f[2]}, SUBSET BP)

EverydayHost(request) ==
    Orderly(request) \/ (request.op = "commit" /\ lock[request.bp] # Unlocked)

EverydaySpec ==
    Init /\ [][\E r \in EverydayRequests : EverydayHost(r) /\ Do(r)]_vars
=============================================================================
