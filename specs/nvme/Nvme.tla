-------------------------------- MODULE Nvme --------------------------------
(***************************************************************************)
(* The vocabulary that the NVMe specifications share. It holds no rule.    *)
(***************************************************************************)
EXTENDS Step

BP == {0, 1}
Other(bp) == CHOOSE other \in BP : other # bp

\* Write protection states. LUPC is Write Locked Until Power Cycle.
Unlocked == "unlocked"
Locked   == "locked"
LUPC     == "lupc"
Both(value) == [bp \in BP |-> value]

\* Statuses, as status code type / status code.
Success         == "0/00"
InvalidField    == "0/02"
InternalError   == "0/06"
InvalidImage    == "1/07"
InvalidLogPage  == "1/09"
NotSaveable     == "1/0D"
NotChangeable   == "1/0E"
WriteProhibited == "1/1E"
AnyError        == "any error" \* stands for every status but Success

\* Results of RPMB operations.
RpmbOk         == "00"
BadMac         == "02"
BadCounter     == "03"
WriteFailure   == "05"
NoKey          == "07"
InvalidBlock   == "08"

\* WP-15, for one, bears on a read without being put to the test.
Label(request, response, rules, outcomes, view) ==
    Labelled(request, response, rules, view, outcomes,
             IF "data" \in DOMAIN response \/ "UP-10" \in rules THEN {"WP-15", "OPEN-7"}
             ELSE When(request.op = "read-absent-log", {"UP-11"}))

Either(id, condition, first, second) == {<<id, IF condition THEN first ELSE second>>}

got == step'.response
=============================================================================
