-------------------------------- MODULE Rpmb --------------------------------
(***************************************************************************)
(* The authentication in front of the RPMB Device Configuration Block: the *)
(* key, the MAC and the write counter (NVMe Base 2.1, 8.1.21).             *)
(*                                                                         *)
(* A MAC is symbolic: a frame names the key that signed it, and says       *)
(* whether it was altered afterwards. What an authentic write does is left *)
(* to Protection. The RPMB data area and an expired counter are left out.  *)
(***************************************************************************)
EXTENDS Nvme, Naturals, Sequences

CONSTANTS MultiDomain, HasFeatures, Blank, Images, \* as in Protection
          Keys

VARIABLES
    lock, rpmb, contents, \* as in Protection
    key,                  \* the authentication key, or Unprogrammed
    counter               \* the configuration block's write counter

View == <<lock, rpmb, contents, key, counter>>
vars == <<View, step>>

P == INSTANCE Protection WITH Ports <- {0}, HasRpmb <- TRUE

Unprogrammed == "none"
TypeOK == P!TypeOK /\ key \in Keys \cup {Unprogrammed} /\ counter \in Nat

Outcomes(response, rules) ==
    When("OPEN-1" \in rules, {<<"OPEN-1", "reports result " \o response.result>>})
    \cup When("OPEN-11" \in rules /\ rules \cap {"RP-2", "RP-3", "RP-4", "RP-6"} = {},
              Either("OPEN-11", response.result = RpmbOk, "accepted", "gives result 03"))

Answer(request, response, rules) ==
    Label(request, response, rules, Outcomes(response, rules), View)
Refuse(request, result, rules) ==
    UNCHANGED View /\ Answer(request, [result |-> result], rules)

Init == P!Init /\ key = Unprogrammed /\ counter = 0

-----------------------------------------------------------------------------
ProgramKey(request) ==
    IF key = Unprogrammed
    THEN /\ key' = request.key
         /\ UNCHANGED <<lock, rpmb, contents, counter>>
         /\ Answer(request, [result |-> RpmbOk], {"RP-8"})
    ELSE \E result \in {"01", "02", "03", "04", "05", "06", "08"} :
             Refuse(request, result, {"RP-8"})

Fault(result, rule) == [result |-> result, rule |-> rule]

\* The reasons for which a write must be refused.
Faults(frame) ==
    When(key = Unprogrammed, {Fault(NoKey, "RP-6")})
    \cup When(key # Unprogrammed /\ (frame.key # key \/ frame.altered),
              {Fault(BadMac, "RP-6")})
    \cup When(frame.enable /\ ~P!MayEnable, {Fault(WriteFailure, "RP-2")})
    \cup When(~frame.enable /\ rpmb, {Fault(InvalidBlock, "RP-3")})
    \cup When(~frame.enable /\ ~rpmb /\ frame.locked # {},
              {Fault(WriteFailure, "RP-4")})

\* Revision 2.1 never says that the counter is compared.
MayAccept(frame) == TRUE

AuthenticatedWrite(frame) ==
    LET stale   == When(frame.counter # counter, {Fault(BadCounter, "OPEN-11")})
        reasons == Faults(frame) \cup stale
        rules   == {"RP-9"} \cup {reason.rule : reason \in reasons}
    IN  \/ /\ Faults(frame) = {} /\ MayAccept(frame)
           /\ rpmb' = frame.enable
           /\ lock' = IF ~frame.enable THEN lock ELSE
                      [bp \in BP |-> IF bp \in frame.locked THEN Locked ELSE Unlocked]
           /\ counter' = counter + 1
           /\ UNCHANGED <<contents, key>>
           /\ Answer(frame, [result |-> RpmbOk, counter |-> counter', signer |-> key],
                     rules \cup {"RP-1", "RP-11"})
        \/ \E reason \in reasons :
               Refuse(frame, reason.result, rules \cup
                      When(\E r \in reasons : r.result # reason.result, {"OPEN-1"}))

AuthenticatedRead(request) ==
    IF key = Unprogrammed THEN Refuse(request, NoKey, {"RP-6"}) ELSE
    /\ UNCHANGED View
    /\ Answer(request, [result |-> RpmbOk, block |-> P!Block, counter |-> counter,
                        signer |-> key], {"RP-10", "RP-11"})

Reset(request) ==
    LET power == request.op = "power-cycle"
    IN  /\ lock' = IF power THEN P!PowerOnLock ELSE P!ResetLock
        /\ UNCHANGED <<rpmb, contents, key, counter>>
        /\ Answer(request, Done,
                  When(key # Unprogrammed, {"RP-12"})
                  \cup P!SurvivalRules(IF power THEN "WP-1" ELSE "WP-8"))

-----------------------------------------------------------------------------
Do(request) ==
    CASE request.op = "program-key" -> ProgramKey(request)
      [] request.op = "rpmb-write"  -> AuthenticatedWrite(request)
      [] request.op = "rpmb-read"   -> AuthenticatedRead(request)
      [] request \in P!ResetRequests -> Reset(request)
      [] OTHER -> UNCHANGED <<key, counter>> /\ P!Do(request)

Frames(counters) == [op : {"rpmb-write"}, key : Keys, altered : BOOLEAN,
                     counter : counters, enable : BOOLEAN, locked : SUBSET BP]

OtherRequests ==
    [op : {"program-key"}, key : Keys] \cup [op : {"rpmb-read"}]
    \cup (P!Requests \ P!ConfigRequests)

Next == \E request \in Frames(0..counter) \cup OtherRequests : Do(request)
Spec == Init /\ [][Next]_vars
=============================================================================
