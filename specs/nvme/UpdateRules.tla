---------------------------- MODULE UpdateRules ----------------------------
(***************************************************************************)
(* Each rule of the update sequence as a property of its own, and the      *)
(* refinement of Protection. None calls an operator of the actions.        *)
(***************************************************************************)
EXTENDS Update

IsAction(actions) == Is("commit") /\ asked.action \in actions
IsReplace == IsAction({6}) \/ Is("begin")
IsCommit == asked.op \in {"commit", "begin", "finish", "internal-error"}
IsRead == asked.op \in {"read-register", "read-log"}
IsOwnReset == asked.op \in {"controller-reset", "disable"}
IsGlobalReset == asked.op \in {"subsystem-reset", "power-cycle"}

sent == staged[asked.port] \* to the controller that is asked
SentWhole == DOMAIN sent.pieces = Piece
Holding(bp, pieces) == \A i \in Piece : contents'[bp][i] = {pieces[i]}
Untouched(bp) == contents'[bp] = contents[bp]
Between(data, w) == \A i \in Piece : data[i] \subseteq w.old[i] \cup w.new[i]
Undiscarded(image) ==
    \E port \in Ports : \/ image \in staged[port].stray
                        \/ \E i \in DOMAIN staged[port].pieces : staged[port].pieces[i] = image
Alone == \A port \in Ports \ {asked.port} : staged[port] = Nothing
InOrder ==
    /\ \A port \in Ports \ {asked.port} : staged[port] = Nothing \/ staged[port].spent
    /\ IF sent.spent THEN asked.piece = 1
                     ELSE sent.stray = {} /\ asked.piece - 1 = Len(sent.pieces)

-----------------------------------------------------------------------------
UP1_UpdatesNeedAnEnabledController ==
    [][/\ asked.op \in {"download", "commit", "begin"} => enabled[asked.port]
       /\ \A w \in writing' : enabled'[w.port]
       /\ Is("read-register") => got.status = Success]_vars

UP2_DownloadSucceedsAndWritesNothing ==
    [][Is("download") => /\ InOrder => got.download = Success
                         /\ contents' = contents]_vars

UP3_CommitReplacesOnePartition ==
    [][/\ IsAction({6}) /\ SentWhole /\ lock[asked.bp] = Unlocked =>
              got.status = Success /\ Holding(asked.bp, sent.pieces)
       /\ IsReplace => Untouched(Other(asked.bp))
       /\ Is("begin") => \A w \in writing' : \A i \in Piece : w.new[i] = {sent.pieces[i]}
       /\ Is("finish") => \A w \in writing :
              got.status = Success /\ contents'[w.bp] = w.new /\ Untouched(Other(w.bp))]_vars

UP4_LockedCommitIsProhibited ==
    [][IsReplace /\ lock[asked.bp] # Unlocked =>
        /\ got.status \in {WriteProhibited} \cup When(~SentWhole, {AnyError})
        /\ contents' = contents /\ writing' = {}]_vars

UP5_ActivationChangesNoContents ==
    [][IsAction({7}) =>
        /\ lock[asked.bp] = Unlocked => got.status = Success
        /\ got.status = Success => active' = asked.bp
        /\ contents' = contents]_vars

UP6_CommitKeepsStatesAndActive ==
    [][IsCommit => /\ lock' = lock /\ rpmb' = rpmb
                   /\ ~IsAction({7}) => active' = active]_vars

UP7_InterruptionLeavesAMixture ==
    [][\A w \in writing \cup writing' :
        Between(contents'[w.bp], w) /\ Untouched(Other(w.bp))]_vars

UP8_ReadDuringCommitIsAMixture ==
    [][IsRead => \A w \in writing : w.bp = asked.bp => Between(got.data, w)]_vars

UP9_DiscardedDataIsGone ==
    [][/\ IsOwnReset => staged'[asked.port] = Nothing
       /\ IsGlobalReset => \A port \in Ports : staged'[port] = Nothing
       /\ Is("commit") => staged'[asked.port] = Nothing \/ staged'[asked.port].spent
       /\ Is("download") /\ sent.spent =>
              /\ staged'[asked.port].pieces \in {<<>>, <<asked.image>>}
              /\ staged'[asked.port].stray \subseteq {asked.image}
       /\ IsReplace => \A i \in Piece :
              \A image \in Images \cap contents'[asked.bp][i] :
                  image \in contents[asked.bp][i] \/ Undiscarded(image)]_vars

UP10_OtherActionsTouchNoPartition ==
    [][IsAction(0..5) => /\ contents' = contents
                         /\ asked.action \in {4, 5} => got.status = InvalidField]_vars

UP11_ReadsReturnTheNamedPartition ==
    [][/\ IsRead /\ (\A w \in writing : w.bp # asked.bp) => got.data = contents[asked.bp]
       /\ IsRead \/ Is("read-info") => got.active = active
       /\ Is("read-past-end") => got.brs = 3 /\ ~got.moved
       /\ Is("read-absent-log") => got.status \in {InvalidLogPage, InvalidField}]_vars

UP12_ContentsAndActiveSurvive ==
    [][IsOwnReset \/ IsGlobalReset => contents' = contents /\ active' = active]_vars

-----------------------------------------------------------------------------
OPEN6_PartialImage ==
    [][IsAction({6}) /\ ~SentWhole =>
        IF got.status # Success THEN contents' = contents ELSE
        Alone /\ sent.stray = {} => \A i \in Piece :
            contents'[asked.bp][i] \ contents[asked.bp][i] \subseteq
                {IF i <= Len(sent.pieces) THEN sent.pieces[i] ELSE Foreign}]_vars

OPEN7_ImageIsKeptOrDropped ==
    [][Is("commit") => staged'[asked.port].pieces \in {sent.pieces, <<>>}]_vars

OPEN8_ActivatingALockedPartition ==
    [][IsAction({7}) /\ got.status # Success =>
        got.status = WriteProhibited /\ active' = active]_vars

OPEN9_SpreadSequence ==
    [][IsAction({6}) /\ ~Alone =>
        /\ Untouched(Other(asked.bp))
        /\ got.status # Success => Untouched(asked.bp)]_vars

OPEN10_DisorderRespectsLocks ==
    [][(\E port \in Ports : staged[port].stray # {}) =>
        \A bp \in BP : lock[bp] # Unlocked => Untouched(bp)]_vars

-----------------------------------------------------------------------------
(* Refinement. Every step is a step of Protection with the same response,  *)
(* or leaves its variables alone. Whatever reaches a partition, even a     *)
(* mixture or junk, counts as a write of it.                               *)

Counterpart ==
    LET write(bp, status) ==
            {[request  |-> [op |-> "write", port |-> 0, bp |-> bp, image |-> contents'[bp]],
              response |-> [download |-> Success, status |-> status]]}
    IN  CASE asked.op \in {"set", "get", "write-config", "read-config",
                           "controller-reset", "subsystem-reset", "power-cycle"} ->
                 {[request |-> asked, response |-> got]}
          [] Is("disable") ->
                 {[request |-> [asked EXCEPT !.op = "controller-reset"], response |-> got]}
          [] IsReplace /\ got.status \in {Success, "held"} -> write(asked.bp, Success)
          [] IsReplace /\ got.status = WriteProhibited -> write(asked.bp, WriteProhibited)
          [] Is("finish") -> UNION {write(w.bp, Success) : w \in writing}
          [] OTHER -> {}

RefinesProtection ==
    /\ P!Init
    /\ [][\E steps \in {Counterpart}, view \in {P!View'} : P!Matches(steps, view)]_vars

-----------------------------------------------------------------------------
\* What the models check. TLC names the conjunct that fails.
AllUpdateRules ==
    /\ UP1_UpdatesNeedAnEnabledController
    /\ UP2_DownloadSucceedsAndWritesNothing
    /\ UP3_CommitReplacesOnePartition
    /\ UP4_LockedCommitIsProhibited
    /\ UP5_ActivationChangesNoContents
    /\ UP6_CommitKeepsStatesAndActive
    /\ UP7_InterruptionLeavesAMixture
    /\ UP8_ReadDuringCommitIsAMixture
    /\ UP9_DiscardedDataIsGone
    /\ UP10_OtherActionsTouchNoPartition
    /\ UP11_ReadsReturnTheNamedPartition
    /\ UP12_ContentsAndActiveSurvive
    /\ OPEN6_PartialImage
    /\ OPEN7_ImageIsKeptOrDropped
    /\ OPEN8_ActivatingALockedPartition
    /\ OPEN9_SpreadSequence
    /\ OPEN10_DisorderRespectsLocks
    /\ RefinesProtection
=============================================================================
