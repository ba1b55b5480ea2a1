-------------------------------- MODULE Host --------------------------------
(***************************************************************************)
(* The host's six steps (NVMe Base 8.1.3.2), composed with the device of   *)
(* Update and with faults at every point. It installs each of Releases in  *)
(* turn, and after a fault it starts again with nothing remembered.        *)
(***************************************************************************)
EXTENDS Update

CONSTANTS
    Releases,     \* the images to install, in order
    Port,         \* the controller that the host uses
    SparesActive, \* whether it only ever writes the inactive partition
    ReadsBack,    \* whether it takes the optional read of step 5
    Faults        \* the faults that can happen, by their requests' names

VARIABLES
    pc,      \* what the host does next
    release, \* which release it is installing
    target,  \* the partition that it is updating
    piece,   \* the piece that it sends next
    calm     \* whether the faults have stopped

HostView == <<View, pc, release, target, piece, calm>>
hostVars == <<HostView, step>>

Image == Releases[release]

HostInit ==
    /\ Init
    /\ pc \in When(HasFeatures, {"inspect"}) \cup When(HasRpmb, {"provision"})
    /\ release = 1 /\ target = 0 /\ piece = 1 /\ calm = FALSE

Goto(next) == pc' = next /\ piece' = 1 /\ UNCHANGED <<release, target, calm>>
Stay == UNCHANGED <<pc, release, target, piece, calm>>
GotoIf(condition, next) == Goto(IF condition THEN next ELSE "abandon")

\* An event that the device takes no part in.
Aside(op) == UNCHANGED View /\ Label([op |-> op], Done, {}, {}, HostView)

ReadsOf(bps) == {r \in Reads : r.port = Port /\ r.op # "read-info" /\ r.bp \in bps}
CommitOf(action, bp) == [op |-> "commit", port |-> Port, action |-> action, bp |-> bp]
Config(locked) == [op |-> "write-config", port |-> Port, enable |-> TRUE, locked |-> locked]
Set(bp, value) == [op |-> "set", port |-> Port, save |-> FALSE, reserved |-> FALSE,
                   bp0 |-> IF bp = 0 THEN value ELSE 0, bp1 |-> IF bp = 1 THEN value ELSE 0]

Queries ==
    [op : {"read-info"}, port : {Port}]
    \cup When(HasFeatures, [op : {"get"}, port : {Port}, select : {0}])
    \cup When(HasRpmb, [op : {"read-config"}, port : {Port}])

-----------------------------------------------------------------------------
\* The owner hands control to RPMB before any update.
Provision == pc = "provision" /\ Do(Config(BP)) /\ Goto("inspect")

\* An earlier attempt may have got as far as step 6.
Inspect ==
    /\ pc = "inspect"
    /\ \E request \in ReadsOf({active}) : Do(request)
    /\ IF got.data = Whole(Image) THEN Goto("lock") ELSE
       /\ target' \in IF SparesActive THEN {Other(active)} ELSE BP
       /\ pc' = "clear"
       /\ UNCHANGED <<release, piece, calm>>

(* It may also have left pieces behind. Any commit ends their sequence,    *)
(* and activating the active partition does nothing else.                  *)
Clear == pc = "clear" /\ Do(CommitOf(7, active)) /\ Goto("download")

Step1 ==
    /\ pc = "download"
    /\ Do([op |-> "download", port |-> Port, piece |-> piece, of |-> Pieces, image |-> Image])
    /\ IF got.download = Success /\ piece < Pieces
       THEN piece' = piece + 1 /\ UNCHANGED <<pc, release, target, calm>>
       ELSE GotoIf(got.download = Success, "unlock")

LockBits == {bp \in BP : lock[bp] = Locked}

\* A partition that a query shows to be Unlocked needs no command.
Step2 ==
    /\ pc = "unlock"
    /\ \E request \in When(lock[target] = Unlocked, Queries) \cup
                      {IF rpmb THEN Config(LockBits \ {target}) ELSE Set(target, 1)} :
           Do(request)
    /\ GotoIf(lock'[target] = Unlocked, "commit")

Step3 ==
    /\ pc = "commit"
    /\ Do(CommitOf(6, target)) \/ Do([op |-> "begin", port |-> Port, bp |-> target])
    /\ IF got.status = "held" THEN Goto("wait") ELSE GotoIf(got.status = Success, "verify")

Step4 == pc = "wait" /\ Do([op |-> "finish"]) /\ Goto("verify")

Step5Read ==
    /\ pc = "verify" /\ ReadsBack
    /\ \E request \in ReadsOf({target}) : Do(request)
    /\ GotoIf(got.data = Whole(Image), "activate")

Step5Activate ==
    /\ pc = IF ReadsBack THEN "activate" ELSE "verify"
    /\ Do(CommitOf(7, target))
    /\ GotoIf(got.status = Success, "lock")

(* The host locks both partitions, after a failure too. LUPC would stand   *)
(* in the way of another attempt, so it is for the last release.           *)
LockRequests ==
    UNION {IF rpmb THEN {Config(LockBits \cup {bp})} ELSE
           {Set(bp, 2)} \cup When(pc = "lock" /\ release = Len(Releases) /\ ~MultiDomain,
                                  {Set(bp, 3)})
           : bp \in BP}

Step6 ==
    /\ pc \in {"lock", "abandon"}
    /\ \E request \in LockRequests \cup Queries : Do(request)
    /\ \/ Stay
       \/ /\ \A bp \in BP : lock'[bp] # Unlocked
          /\ Goto(IF pc = "lock" THEN "done" ELSE "inspect")

\* The next release may arrive as soon as this one is active, locked or not.
NextRelease ==
    /\ pc \in {"done", "inspect"} /\ contents[active] = Whole(Image)
    /\ release < Len(Releases)
    /\ release' = release + 1 /\ pc' = "inspect" /\ UNCHANGED <<target, piece, calm>>
    /\ Aside("next-release")

Look == pc \notin {"provision", "wait"} /\ Stay /\ \E request \in Queries : Do(request)

Procedure ==
    \/ Provision \/ Inspect \/ Clear \/ Step1 \/ Step2 \/ Step3 \/ Step4
    \/ Step5Read \/ Step5Activate \/ Step6 \/ NextRelease \/ Look

-----------------------------------------------------------------------------
(* The host may start again after a reset or a power loss, or never notice *)
(* it. One that loses the completion of its commit may give up, or go on   *)
(* to step 5.                                                              *)
Interruption ==
    /\ \E request \in P!ResetRequests : request.op \in Faults /\ Do(request)
    /\ IF writing' # {} THEN Stay ELSE
       IF pc = "wait" THEN \E next \in {"inspect", "abandon", "verify"} : Goto(next)
       ELSE Stay \/ Goto("inspect")

CommitFails ==
    "internal-error" \in Faults /\ Do([op |-> "internal-error"]) /\ Goto("abandon")

\* Any other command gets an error and has no effect, but a commit still ends a sequence.
CommandFails ==
    /\ "command-error" \in Faults /\ pc # "wait"
    /\ IF pc \in {"inspect", "lock", "abandon", "done"} THEN Stay
       ELSE Goto("abandon") \/ (pc = "clear" /\ Goto("download"))
    /\ IF pc \in {"clear", "commit", "activate"} THEN EndSequence(Port) ELSE UNCHANGED staged
    /\ UNCHANGED <<lock, rpmb, contents, active, enabled, writing>>
    /\ Label([op |-> "command-error"], Done, {}, {}, HostView)

Crash == "crash" \in Faults /\ pc # "wait" /\ Goto("inspect") /\ Aside("crash")

FaultsStop == calm' = TRUE /\ UNCHANGED <<pc, release, target, piece>> /\ Aside("calm")

Fault == ~calm /\ pc # "provision" /\
         (Interruption \/ CommitFails \/ CommandFails \/ Crash \/ FaultsStop)

HostNext == Procedure \/ Fault
HostSpec == HostInit /\ [][HostNext]_hostVars
FairHostSpec == HostSpec /\ WF_HostView(Procedure)
=============================================================================
