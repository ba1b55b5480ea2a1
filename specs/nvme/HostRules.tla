----------------------------- MODULE HostRules -----------------------------
(***************************************************************************)
(* The host's duties, and what keeping them achieves. They are stated over *)
(* the requests and the device, as far as possible, not the host's state.  *)
(***************************************************************************)
EXTENDS Host

Replaces == Is("begin") \/ (Is("commit") /\ asked.action = 6)
Activates == Is("commit") /\ asked.action = 7 /\ asked.bp # active
IsRead == asked.op \in {"read-register", "read-log"}
Begun(port) == staged[port] # Nothing /\ ~staged[port].spent
AllLocked == \A bp \in BP : lock[bp] \in {Locked, LUPC}

\* A reset that the host never notices can rob it of the pieces before this one.
HOST1_PiecesInOrder ==
    [][Is("download") /\ Begun(asked.port) /\ staged[asked.port].stray = {} =>
        asked.piece = Len(staged[asked.port].pieces) + 1]_hostVars

\* Under RPMB a reset can lock it again, so this speaks of the step before.
HOST2_UnlocksBeforeCommit ==
    [][/\ pc # "commit" /\ pc' = "commit" => lock'[target] = Unlocked
       /\ Replaces => pc = "commit" /\ asked.bp = target]_hostVars

HOST3_ComparesBeforeActivating ==
    [][/\ pc # "activate" /\ pc' = "activate" =>
              IsRead /\ asked.bp = target /\ got.data = Whole(Image)
       /\ Activates => pc = "activate" /\ asked.bp = target]_hostVars

HOST4_LeavesItLocked ==
    /\ [](pc = "done" => AllLocked)
    /\ [][pc = "abandon" /\ pc' # pc /\ asked.op \notin Faults => AllLocked']_hostVars

HOST5_NoReadWhileWriting == [][IsRead => \A w \in writing : w.bp # asked.bp]_hostVars

HOST6_NoOverlappingSequences ==
    [][Is("download") /\ asked.piece = 1 => \A port \in Ports : ~Begun(port)]_hostVars

HOST7_OneController ==
    [][asked.op \in {"download", "commit", "begin"} =>
        \A port \in Ports : Begun(port) => port = asked.port]_hostVars

-----------------------------------------------------------------------------
\* What the factory put in BP0 is the image before the first release.
Bootable(data) ==
    \/ \E image \in Images : data = Whole(image)
    \/ release = 1 /\ active = 0 /\ data = Whole(Foreign)

ActiveIsAlwaysWhole == Bootable(contents[active])

Updated == release = Len(Releases) /\ contents[active] = Whole(Image) /\ AllLocked
UpdateEndsOnceFaultsStop == calm ~> []Updated

-----------------------------------------------------------------------------
(* The claims of findings F-1 to F-3. They speak of what a read or a query *)
(* returns, so that a counterexample ends with its evidence.               *)

NeverBootsATornImage ==
    [][IsRead /\ asked.bp = active /\ writing = {} =>
        \E origin \in Images \cup {Foreign} : got.data = Whole(origin)]_hostVars

RestartFindsItLocked ==
    [][pc = "inspect" =>
        /\ Is("get") /\ ~rpmb => got.value = \h12
        /\ Is("read-config") /\ rpmb => got.block.locked = BP]_hostVars

-----------------------------------------------------------------------------
\* What the models check. TLC names the conjunct that fails.
AllHostRules ==
    /\ HOST1_PiecesInOrder
    /\ HOST2_UnlocksBeforeCommit
    /\ HOST3_ComparesBeforeActivating
    /\ HOST4_LeavesItLocked
    /\ HOST5_NoReadWhileWriting
    /\ HOST6_NoOverlappingSequences
    /\ HOST7_OneController
=============================================================================
