----------------------------- MODULE RpmbRules -----------------------------
(***************************************************************************)
(* The rules of RPMB authentication, and the refinement of Protection,     *)
(* which brings RP-1 to RP-5 and RP-7 with it.                             *)
(***************************************************************************)
EXTENDS Rpmb

Authentic == asked.key = key /\ ~asked.altered
Accepted == Is("rpmb-write") /\ got.result = RpmbOk
Stale == asked.counter # counter

\* The results that the block or the counter of a frame can earn on their own.
OtherResults ==
    When(Stale, {BadCounter})
    \cup When(rpmb /\ ~asked.enable, {InvalidBlock})
    \cup When(IF asked.enable THEN LUPC \in {lock[0], lock[1]}
                              ELSE ~rpmb /\ asked.locked # {}, {WriteFailure})

RP6_OnlyTheKeyHolderWrites ==
    [][/\ Is("rpmb-read") /\ key \notin Keys => got.result = NoKey
       /\ Is("rpmb-write") /\ ~Authentic =>
              /\ got.result \in OtherResults \cup {IF key \in Keys THEN BadMac ELSE NoKey}
              /\ UNCHANGED <<lock, rpmb, counter>>]_vars

RP8_KeyIsProgrammedOnce ==
    [][/\ key \in Keys => key' = key
       /\ Is("program-key") =>
              IF key \in Keys THEN got.result \notin {RpmbOk, NoKey}
                              ELSE got.result = RpmbOk /\ key' = asked.key]_vars

RP9_CounterCountsWrites ==
    [][/\ counter' = IF Accepted THEN counter + 1 ELSE counter
       /\ Accepted \/ (Is("rpmb-read") /\ key \in Keys) => got.counter = counter']_vars

RP11_ResponsesAreSigned ==
    [][Accepted \/ (Is("rpmb-read") /\ key \in Keys) => got.signer = key]_vars

RP12_KeyAndCounterSurvive ==
    [][asked.op \in {"controller-reset", "subsystem-reset", "power-cycle"} =>
        key' = key /\ counter' = counter]_vars

OPEN11_StaleCounter ==
    [][Is("rpmb-write") /\ Authentic =>
        /\ got.result \in OtherResults \cup {RpmbOk}
        /\ got.result # RpmbOk => UNCHANGED <<lock, rpmb>>]_vars

(* A frame that gets past authentication is a write-config of Protection;  *)
(* any other leaves the variables of Protection alone.                     *)
Counterpart ==
    CASE Is("rpmb-write") ->
             When(got.result \notin {NoKey, BadMac, BadCounter},
                  {[request  |-> [op |-> "write-config", port |-> 0,
                                  enable |-> asked.enable, locked |-> asked.locked],
                    response |-> [result |-> got.result]]})
      [] Is("rpmb-read") ->
             When(got.result = RpmbOk,
                  {[request  |-> [op |-> "read-config", port |-> 0],
                    response |-> [result |-> RpmbOk, block |-> got.block]]})
      [] Is("program-key") -> {}
      [] OTHER -> {[request |-> asked, response |-> got]}

RefinesProtection ==
    /\ P!Init
    /\ [][\E steps \in {Counterpart}, view \in {P!View'} : P!Matches(steps, view)]_vars

-----------------------------------------------------------------------------
\* What the models check. TLC names the conjunct that fails.
AllRpmbRules ==
    /\ RP6_OnlyTheKeyHolderWrites
    /\ RP8_KeyIsProgrammedOnce
    /\ RP9_CounterCountsWrites
    /\ RP11_ResponsesAreSigned
    /\ RP12_KeyAndCounterSurvive
    /\ OPEN11_StaleCounter
    /\ RefinesProtection
=============================================================================
