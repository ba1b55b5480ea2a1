-------------------------------- MODULE Nvme --------------------------------
(***************************************************************************)
(* The vocabulary that the NVMe specifications share. It holds no rule.    *)
(***************************************************************************)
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

\* The response to an event, which has no completion.
Done == [done |-> TRUE]

When(condition, set) == IF condition THEN set ELSE {}
=============================================================================
