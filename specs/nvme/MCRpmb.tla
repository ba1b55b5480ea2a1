------------------------------- MODULE MCRpmb -------------------------------
(* Bounds for Rpmb: the host stops writing at a small counter value. *)
EXTENDS RpmbRules

MCBlank == "blank"
MCImages == {"A"}
MCKeys == {"K1", "K2"}
MaxCounter == 3

MCRequests ==
    Frames(0..MaxCounter - 1) \cup P!ResetRequests
    \cup {r \in OtherRequests :
            \/ r.op \in {"program-key", "rpmb-read", "read"}
            \/ r.op = "write" /\ r.bp = 1
            \/ r.op = "get" /\ HasFeatures /\ r.select = 0
            \/ r.op = "set" /\ HasFeatures /\ ~r.save /\ ~r.reserved
                            /\ <<r.bp0, r.bp1>> \in {<<1, 1>>, <<3, 0>>, <<0, 3>>}}

MCHost(request) ==
    request.op = "rpmb-write" => request.counter <= counter /\ counter < MaxCounter

MCSpec == Init /\ [][\E r \in MCRequests : MCHost(r) /\ Do(r)]_vars
=============================================================================
