----------------------------- MODULE Protection -----------------------------
(***************************************************************************)
(* The write protection states of the two NVMe Boot Partitions, and the    *)
(* two mechanisms that move between them (NVMe Base 8.1.3.3).              *)
(*                                                                         *)
(* A write is a whole download with its commit, and every RPMB message is  *)
(* authentic. The rules are stated again, one by one, in ProtectionRules.  *)
(***************************************************************************)
EXTENDS Nvme, Naturals, Sequences

CONSTANTS
    Ports,       \* the controllers that share the partitions and are attached, from 0
    MultiDomain, \* whether CTRATT.MDS is set
    HasFeatures, \* whether the Set Features mechanism is supported
    HasRpmb,     \* whether the RPMB mechanism is supported
    Blank,       \* what a new partition holds
    Images       \* what can be written to one

ASSUME HasFeatures \/ HasRpmb

VARIABLES
    lock,     \* the write protection state of each partition
    rpmb,     \* whether RPMB protection has been enabled
    contents  \* what each partition holds

vars == <<lock, rpmb, contents, step>>
View == <<lock, rpmb, contents>>

TypeOK ==
    /\ lock \in [BP -> {Unlocked, Locked, LUPC}]
    /\ rpmb \in BOOLEAN
    /\ contents \in [BP -> Images \cup {Blank}]

Outcomes(response, rules) ==
    LET alone(id) == rules \ {"WP-2", "WP-3", "WP-16", "OPEN-3"} = {id}
        ok == response.status = Success
    IN  When("OPEN-1" \in rules, {<<"OPEN-1", "reports " \o response.status>>})
        \cup When(alone("OPEN-2"), Either("OPEN-2", ok, "succeeds", "gets 1/0E"))
        \cup When(rules \cap {"OPEN-2", "OPEN-3", "OPEN-4"} = {"OPEN-3"},
                  Either("OPEN-3", lock' = lock, "nothing changes", "the other field takes effect"))
        \cup When(alone("OPEN-4"), Either("OPEN-4", ok, "ignored", "gets 0/02"))
        \cup When("OPEN-5" \in rules, Either("OPEN-5", response.value = 36, "24h", "12h"))

Answer(request, response, rules) ==
    Label(request, response, rules, Outcomes(response, rules), View)

\* WP-16 is at stake in what a second controller does, and in what either shows,
\* once there is a mechanism in control.
Via(request) == When(request.port # 0 /\ (HasFeatures \/ rpmb), {"WP-16"})
Shown == When(Ports # {0} /\ (HasFeatures \/ rpmb), {"WP-16"})

PowerOnLock == IF HasFeatures \/ rpmb THEN Both(Locked) ELSE Both(Unlocked)

Init ==
    /\ rpmb = FALSE
    /\ lock = PowerOnLock
    /\ contents = Both(Blank)
    /\ NoStep

-----------------------------------------------------------------------------
(* Set Features 85h. Any value but 0 in a field counts as asking for a     *)
(* change, so a malformed one can meet two errors at once.                 *)

StateOf == <<Unlocked, Locked, LUPC>> \* what the values 1 to 3 stand for
Field(request, bp) == IF bp = 0 THEN request.bp0 ELSE request.bp1

Fault(status, rule) == [status |-> status, rule |-> rule]

\* The reasons for which a field must be refused.
FieldFaults(bp, value) ==
    When(value = 4, {Fault(InvalidField, "WP-5")})
    \cup When(value > 4, {Fault(InvalidField, "WP-6")})
    \cup When(value \notin {0, 3} /\ lock[bp] = LUPC,
              {Fault(NotChangeable, "WP-7")})
    \cup When(value # 0 /\ rpmb, {Fault(NotChangeable, "WP-10")})
    \cup When(value = 3 /\ MultiDomain /\ Ports # {0},
              {Fault(NotChangeable, "WP-11")})

\* The same for the command as a whole.
CommandFaults(request) ==
    When(request.save, {Fault(NotSaveable, "WP-12")})
    \cup When(~HasFeatures, {Fault(InvalidField, "WP-17")})

\* A host with one controller cannot tell whether another shares the partitions.
MayBeShared == HasFeatures /\ ~rpmb /\ MultiDomain /\ Ports = {0}
Doubtful(bp, value) == value = 3 /\ (lock[bp] = LUPC \/ MayBeShared)

\* The reasons for which a command may be refused, but need not be.
Doubts(request) ==
    When(\E bp \in BP : Doubtful(bp, Field(request, bp)),
         {Fault(NotChangeable, "OPEN-2")})
    \cup When(request.reserved, {Fault(InvalidField, "OPEN-4")})

Apply(bp, value) == IF value = 0 THEN lock[bp] ELSE StateOf[value]

SetFeatures(request) ==
    LET field(bp) == Field(request, bp)
        faultsOf  == [bp \in BP |-> FieldFaults(bp, field(bp))]
        faults    == CommandFaults(request)
                     \cup When(HasFeatures, faultsOf[0] \cup faultsOf[1])
        reasons   == faults \cup Doubts(request)
        statuses  == {reason.status : reason \in reasons}
        refusable == {bp \in BP : faultsOf[bp] # {} \/ Doubtful(bp, field(bp))}
        applied   == [bp \in BP |-> IF faultsOf[bp] = {}
                                    THEN Apply(bp, field(bp)) ELSE lock[bp]]
        partial   == IF CommandFaults(request) # {} THEN {} ELSE
                     {[applied EXCEPT ![bp] = lock[bp]] : bp \in refusable} \ {lock}
        rules     == {reason.rule : reason \in reasons} \cup When(HasFeatures, Via(request))
                     \cup When(CommandFaults(request) = {}
                               /\ \E bp \in BP : field(bp) = 0, {"WP-3"})
    IN  /\ UNCHANGED <<rpmb, contents>>
        /\ \/ /\ faults = {}
              /\ lock' = applied
              /\ Answer(request, [status |-> Success], rules \cup
                        When(\E bp \in BP : field(bp) # 0, {"WP-2"}))
           \/ \E status \in statuses :
              /\ lock' \in {lock} \cup partial
              /\ Answer(request, [status |-> status], rules
                        \cup When(statuses # {status}, {"OPEN-1"})
                        \cup When(partial # {}, {"OPEN-3"}))

-----------------------------------------------------------------------------
(* Get Features 85h *)

Code(state) == CHOOSE value \in 1..3 : StateOf[value] = state
Dword(bp0, bp1) == bp0 + 8 * bp1
Changeable == 4 \* among the capabilities: not saveable, not per namespace

Current == IF rpmb THEN Dword(4, 4) ELSE Dword(Code(lock[0]), Code(lock[1]))
Defaults == {Dword(2, 2)} \cup When(rpmb, {Dword(4, 4)})

GetFeatures(request) ==
    LET report(value, rules) ==
            Answer(request, [status |-> Success, value |-> value], rules)
        refuse(rule) == Answer(request, [status |-> InvalidField], {rule})
    IN  /\ UNCHANGED View
        /\ IF ~HasFeatures THEN refuse("WP-17") ELSE
           CASE request.select = 0 ->
                    report(Current, {IF rpmb THEN "WP-9" ELSE "WP-4"} \cup Shown)
             [] request.select \in {1, 2} ->
                    \E value \in Defaults :
                        report(value, {"WP-13"} \cup When(rpmb, {"OPEN-5"}))
             [] request.select = 3 -> report(Changeable, {"WP-13"})
             [] OTHER -> refuse("WP-18")

-----------------------------------------------------------------------------
(* The RPMB Device Configuration Block: an enable bit, and a set of        *)
(* partitions whose lock bits are 1.                                       *)

MayEnable == \A bp \in BP : lock[bp] # LUPC

WriteConfig(request) ==
    LET keep(result, rule) ==
            UNCHANGED View /\ Answer(request, [result |-> result], {rule})
    IN  IF request.enable
        THEN IF ~MayEnable THEN keep(WriteFailure, "RP-2") ELSE
             /\ rpmb' = TRUE
             /\ lock' = [bp \in BP |-> IF bp \in request.locked THEN Locked
                                                                ELSE Unlocked]
             /\ UNCHANGED contents
             /\ Answer(request, [result |-> RpmbOk], {"RP-1"} \cup Via(request))
        ELSE IF rpmb THEN keep(InvalidBlock, "RP-3")
        ELSE IF request.locked # {} THEN keep(WriteFailure, "RP-4")
        ELSE keep(RpmbOk, "RP-1")

Block == [enable |-> rpmb, locked |-> {bp \in BP : rpmb /\ lock[bp] = Locked}]

ReadConfig(request) ==
    /\ UNCHANGED View
    /\ Answer(request, [result |-> RpmbOk, block |-> Block], {"RP-10"} \cup When(rpmb, Shown))

-----------------------------------------------------------------------------
(* Reading and writing a partition *)

Writable(port, bp) == lock[bp] = Unlocked

Write(request) ==
    LET answer(status, rules) ==
            Answer(request, [download |-> Success, status |-> status],
                   rules \cup {"UP-2", "UP-6"} \cup Via(request))
    IN  /\ UNCHANGED <<lock, rpmb>>
        /\ IF Writable(request.port, request.bp)
           THEN /\ contents' = [contents EXCEPT ![request.bp] = request.image]
                /\ answer(Success,
                          {"UP-3"} \cup When(~HasFeatures /\ ~rpmb, {"RP-7"}))
           ELSE /\ UNCHANGED contents
                /\ answer(WriteProhibited, {"UP-4", "WP-15"})

ReadRules(bp) == {"WP-14", "UP-11"} \cup When(lock[bp] # Unlocked, {"WP-15"})

Read(request) ==
    /\ UNCHANGED View
    /\ Answer(request, [status |-> Success, data |-> contents[request.bp]],
              ReadRules(request.bp))

-----------------------------------------------------------------------------
(* Resets and power cycles *)

\* The text makes no difference between the controllers that share a partition.
ResetLock == IF rpmb THEN Both(Locked) ELSE lock

\* The rules that say what is left after a reset or a power cycle.
SurvivalRules(featuresRule) ==
    {"UP-12", IF rpmb THEN "RP-5" ELSE IF HasFeatures THEN featuresRule ELSE "RP-7"}

Reset(request) ==
    /\ lock' = ResetLock
    /\ UNCHANGED <<rpmb, contents>>
    /\ Answer(request, Done, SurvivalRules("WP-8"))

PowerCycle(request) ==
    /\ lock' = PowerOnLock
    /\ UNCHANGED <<rpmb, contents>>
    /\ Answer(request, Done, SurvivalRules("WP-1"))

-----------------------------------------------------------------------------
Do(request) ==
    CASE request.op = "set"              -> SetFeatures(request)
      [] request.op = "get"              -> GetFeatures(request)
      [] request.op = "write-config"     -> WriteConfig(request)
      [] request.op = "read-config"      -> ReadConfig(request)
      [] request.op = "write"            -> Write(request)
      [] request.op = "read"             -> Read(request)
      [] request.op = "controller-reset" -> Reset(request)
      [] request.op = "subsystem-reset"  -> Reset(request)
      [] request.op = "power-cycle"      -> PowerCycle(request)

SetRequests == [op : {"set"}, port : Ports, bp0 : 0..7, bp1 : 0..7,
                save : BOOLEAN, reserved : BOOLEAN]
GetRequests == [op : {"get"}, port : Ports, select : 0..7]
ConfigRequests ==
    When(HasRpmb, [op : {"write-config"}, port : Ports, enable : BOOLEAN,
                   locked : SUBSET BP] \cup [op : {"read-config"}, port : Ports])
ResetRequests == [op : {"controller-reset"}, port : Ports]
                 \cup [op : {"subsystem-reset", "power-cycle"}]
Requests ==
    SetRequests \cup GetRequests \cup ConfigRequests \cup ResetRequests
    \cup [op : {"write"}, port : Ports, bp : BP, image : Images]
    \cup [op : {"read"}, port : Ports, bp : BP]

Next == \E request \in Requests : Do(request)
Spec == Init /\ [][Next]_vars

(* For refinements: Next with its label hidden. A step of another          *)
(* specification that ends in "view" either is these requests with these   *)
(* responses or, if there are none, changes nothing.                       *)
Matches(steps, view) ==
    IF steps = {} THEN view = View ELSE
    \A s \in steps : ENABLED (Do(s.request) /\ View' = view /\ got = s.response)
=============================================================================
