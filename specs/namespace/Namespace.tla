----------------------------- MODULE Namespace -----------------------------
(***************************************************************************)
(* NVMe Namespace Write Protection (NVMe Base 5.2.26.1.35 and 8.1.17), and *)
(* the two RPMB bits that gate its lasting states (8.1.23).                *)
(*                                                                         *)
(* A namespace has one range of blocks, which every I/O command covers.    *)
(* The rules are stated again, one by one, in NamespaceRules.              *)
(***************************************************************************)
EXTENDS Step, Naturals, Sequences

CONSTANTS
    Namespaces,  \* from 1, all attached to every controller
    Ports,       \* the controllers, from 0. The host sends the RPMB's messages to the first
    Optional,    \* which of the states 2 and 3 NWPC lists
    MultiDomain, \* whether CTRATT.MDS is set
    HasSelect,   \* whether ONCS.SSFS is set
    FormatsAll   \* the values of SES with which a format covers every namespace

VARIABLES
    state,   \* the write protection state of each namespace
    allowed, \* the states whose control bit in the RPMB is 1
    data,    \* what each namespace holds
    cached   \* whether that may be only in the volatile write cache

vars == <<state, allowed, data, cached, step>>
View == <<state, allowed, data, cached>>

Writable        == 0
Protected       == 1
UntilPowerCycle == 2
Permanent       == 3
Gated == {UntilPowerCycle, Permanent}

All == 0 \* stands for NSID FFFFFFFFh
Unknown == "any"
Zeros == "zeros"

\* Statuses, as status code type / status code.
Success          == "0/00"
InvalidField     == "0/02"
InvalidNamespace == "0/0B"
WriteProtected   == "0/20"
NotSaveable      == "1/0D"
NotChangeable    == "1/0E"
CompareFailure   == "2/85"
AnyError         == "any error" \* stands for every status but Success

TypeOK ==
    /\ state \in [Namespaces -> {Writable, Protected} \cup Optional]
    /\ allowed \subseteq Optional
    /\ data \in [Namespaces -> {Unknown, Zeros, "A", "B"}]
    /\ cached \in [Namespaces -> BOOLEAN]

Init ==
    /\ state = [ns \in Namespaces |-> Writable]
    /\ allowed = {}
    /\ data = [ns \in Namespaces |-> Unknown]
    /\ cached = [ns \in Namespaces |-> FALSE]
    /\ NoStep

Scope(ns) == IF ns = All THEN Namespaces ELSE {ns}
IsProtected(ns) == state[ns] # Writable

\* Every command is also a test of the other namespaces, and of the other controller.
Bystanders(request) ==
    When("port" \in DOMAIN request /\ request.port # 0, {"NS-16"})
    \cup When(request.op \in {"set", "write"} /\ request.ns # All
              /\ \E other \in Namespaces \ {request.ns} : state[other] # state'[request.ns], {"NS-15"})

Choose(request, response, rules, outcomes) ==
    Labelled(request, response, rules \cup Bystanders(request) \cup {o[1] : o \in outcomes},
             View, outcomes, {})
Answer(request, response, rules) == Choose(request, response, rules, {})
Complete(request, status, rules) == Answer(request, [status |-> status], rules)
Either(id, condition, first, second) == {<<id, IF condition THEN first ELSE second>>}

-----------------------------------------------------------------------------
(* Set Features 84h *)

Fault(status, rule) == [status |-> status, rule |-> rule]

\* The reasons for which a namespace must be refused a value.
Faults(ns, value) ==
    When(state[ns] \in Gated /\ value # state[ns], {Fault(NotChangeable, "NS-3")})
    \cup IF value \notin {Writable, Protected} \cup Optional THEN {Fault(AnyError, "NS-7")}
         ELSE When(value # state[ns],
                   When(value = UntilPowerCycle /\ value \notin allowed,
                        {Fault(NotChangeable, "NS-4")})
                   \cup When(value = Permanent /\ value \notin allowed,
                             {Fault(NotChangeable, "NS-5")})
                   \cup When(value = UntilPowerCycle /\ MultiDomain,
                             {Fault(NotChangeable, "NS-6")}))

\* The same for the command as a whole.
CommandFaults(request) ==
    When(request.save, {Fault(NotSaveable, "NS-8")}
                       \cup When(~HasSelect, {Fault(InvalidField, "NS-8")}))
    \cup When(request.ns = All /\ MultiDomain, {Fault(InvalidField, "NS-20")})

\* The reasons for which it may be refused, but need not be.
Doubts(ns, request) ==
    When(state[ns] \in Gated /\ request.value = state[ns], {Fault(NotChangeable, "OPEN-19")})
    \cup When(request.port # 0 /\ request.value \in allowed /\ state[ns] \notin Gated,
              {Fault(NotChangeable, "OPEN-22")})

Enter(changed, value) ==
    /\ state' = [ns \in Namespaces |-> IF ns \in changed THEN value ELSE state[ns]]
    /\ cached' = [ns \in Namespaces |-> cached[ns] /\ state'[ns] = Writable]
    /\ UNCHANGED <<allowed, data>>

SetFeatures(request) ==
    LET scope    == Scope(request.ns)
        faults   == CommandFaults(request) \cup UNION {Faults(ns, request.value) : ns \in scope}
        doubts   == UNION {Doubts(ns, request) : ns \in scope}
        statuses == {reason.status : reason \in faults \cup doubts}
        able     == When(request.ns = All /\ CommandFaults(request) = {},
                         {ns \in scope : Faults(ns, request.value) = {}
                                         /\ state[ns] # request.value})
        rules    == {fault.rule : fault \in faults} \cup When(request.ns = All, {"NS-20"})
        taken(way) == When(faults = {}, {<<doubt.rule, way>> : doubt \in doubts})
    IN  \/ /\ faults = {}
           /\ Enter(scope, request.value)
           /\ Choose(request, [status |-> Success],
                     rules \cup {"NS-1"} \cup When(cached' # cached, {"NS-23"}),
                     taken("Set Features succeeds"))
        \/ \E status \in statuses, changed \in SUBSET able :
           /\ Enter(changed, request.value)
           /\ Choose(request, [status |-> status], rules,
                     taken("Set Features gets 1/0E")
                     \cup When(statuses # {status}, {<<"OPEN-1", "reports " \o status>>})
                     \cup When(able # {}, Either("OPEN-21", changed = {},
                                                 "nothing changes", "the others change")))

-----------------------------------------------------------------------------
(* Looking at the state *)

Capabilities == 6 \* changeable and namespace specific, but not saveable

GetFeatures(request) ==
    LET report(value, rule) == Answer(request, [status |-> Success, value |-> value], {rule})
    IN  /\ UNCHANGED View
        /\ CASE request.ns = All -> Complete(request, InvalidNamespace, {"NS-20"})
             [] request.ns # All /\ request.select = 0 -> report(state[request.ns], "NS-2")
             [] request.ns # All /\ request.select = 3 -> report(Capabilities, "NS-8")
             [] OTHER -> \E status \in {Success, AnyError} :
                    Choose(request, [status |-> status], {},
                           Either("OPEN-20", status = Success, "gives a value", "gives an error"))

Identify(request) ==
    /\ UNCHANGED View
    /\ Answer(request, [status |-> Success, protected |-> IsProtected(request.ns)], {"NS-17"})

Health(request) ==
    /\ UNCHANGED View
    /\ Answer(request, [status |-> Success, readOnly |-> FALSE],
              When(\E ns \in Namespaces : IsProtected(ns), {"NS-22"}))

-----------------------------------------------------------------------------
(* I/O commands *)

Store(ns, contents) ==
    /\ data' = [data EXCEPT ![ns] = contents]
    /\ cached' = [cached EXCEPT ![ns] = contents # Unknown]
    /\ UNCHANGED <<state, allowed>>

Modify(request, contents, refusal, rule) ==
    IF IsProtected(request.ns)
    THEN UNCHANGED View /\ Complete(request, refusal, {rule})
    ELSE Store(request.ns, contents) /\ Complete(request, Success, {"NS-14"})

Works(request) == {IF IsProtected(request.ns) THEN "NS-13" ELSE "NS-14"}

Read(request) ==
    /\ UNCHANGED View
    /\ Answer(request, [status |-> Success, data |-> data[request.ns]], Works(request))

Compare(request) ==
    /\ UNCHANGED View
    /\ \/ data[request.ns] \in {request.image, Unknown} /\ Complete(request, Success, Works(request))
       \/ data[request.ns] # request.image /\ Complete(request, CompareFailure, Works(request))

Harmless(request) == UNCHANGED View /\ Complete(request, Success, Works(request))

Flush(request) ==
    /\ cached' = [cached EXCEPT ![request.ns] = FALSE]
    /\ UNCHANGED <<state, allowed, data>>
    /\ Complete(request, Success, Works(request))

-----------------------------------------------------------------------------
(* Commands that erase whole namespaces *)

FormatScope(request) == IF request.ses \in FormatsAll THEN Namespaces ELSE Scope(request.ns)

Format(request) ==
    IF \E ns \in FormatScope(request) : IsProtected(ns)
    THEN UNCHANGED View /\ Complete(request, WriteProtected, {"NS-18"})
    ELSE /\ data' = [ns \in Namespaces |-> IF ns \in FormatScope(request) THEN Unknown ELSE data[ns]]
         /\ cached' = [ns \in Namespaces |-> cached[ns] /\ ns \notin FormatScope(request)]
         /\ UNCHANGED <<state, allowed>>
         /\ Complete(request, Success, {"NS-18"})

\* These two are described only where they must be refused.
Refuse(request) == UNCHANGED View /\ Complete(request, WriteProtected, {"NS-19"})
Sanitize(request) == (\E ns \in Namespaces : IsProtected(ns)) /\ Refuse(request)
Delete(request) == (\A ns \in Scope(request.ns) : IsProtected(ns)) /\ Refuse(request)

-----------------------------------------------------------------------------
(* The control bits in the RPMB Device Configuration Block *)

\* The results that a write may get, by what is wrong with it.
Results(wrong) == CASE wrong = "nothing" -> {"00"}
                    [] wrong = "MAC"     -> {"02"}
                    [] wrong = "counter" -> {"00", "03"}

WriteConfig(request) ==
    \E result \in Results(request.wrong) :
        /\ allowed' = IF result = "00" THEN request.allow ELSE allowed
        /\ UNCHANGED <<state, data, cached>>
        /\ Choose(request, [result |-> result], {"NS-21"},
                  When(request.wrong = "counter", Either("OPEN-24", result = "00", "taken", "refused")))

ReadConfig(request) ==
    UNCHANGED View /\ Answer(request, [result |-> "00", allow |-> allowed], {"NS-21"})

-----------------------------------------------------------------------------
(* Resets and power cycles *)

\* The control bits that an event must clear.
MustClear(request) ==
    When(request.op # "controller-reset" \/ request.port = 0, {UntilPowerCycle})

Restart(request, after, rule) ==
    \E kept \in SUBSET (allowed \ MustClear(request)) :
        /\ state' = after
        /\ allowed' = kept
        /\ data' = [ns \in Namespaces |-> IF cached[ns] THEN Unknown ELSE data[ns]]
        /\ cached' = [ns \in Namespaces |-> FALSE]
        /\ Choose(request, Done,
                  {rule} \cup When(allowed \cap MustClear(request) # {}, {"NS-21"})
                  \cup When(\E ns \in Namespaces : cached[ns], {"OPEN-23"})
                  \cup When(\E ns \in Namespaces : IsProtected(ns) /\ data[ns] # Unknown, {"NS-23"}),
                  When(Permanent \in allowed,
                       Either("OPEN-22", Permanent \in kept, "keeps PWPC", "clears PWPC")))

Reset(request) == Restart(request, state, "NS-9")

AfterPowerCycle(now) == IF now = UntilPowerCycle THEN Writable ELSE now
PowerCycle(request) == Restart(request, [ns \in Namespaces |-> AfterPowerCycle(state[ns])], "NS-10")

-----------------------------------------------------------------------------
Do(request) ==
    CASE request.op = "set"              -> SetFeatures(request)
      [] request.op = "get"              -> GetFeatures(request)
      [] request.op = "identify"         -> Identify(request)
      [] request.op = "health"           -> Health(request)
      [] request.op = "write"            -> Modify(request, request.image, WriteProtected, "NS-11")
      [] request.op = "write-zeroes"     -> Modify(request, Zeros, WriteProtected, "NS-11")
      [] request.op = "deallocate"       -> Modify(request, Unknown, AnyError, "NS-12")
      [] request.op = "read"             -> Read(request)
      [] request.op = "compare"          -> Compare(request)
      [] request.op \in {"verify", "hint"} -> Harmless(request)
      [] request.op = "flush"            -> Flush(request)
      [] request.op = "format"           -> Format(request)
      [] request.op = "sanitize"         -> Sanitize(request)
      [] request.op = "delete"           -> Delete(request)
      [] request.op = "write-config"     -> WriteConfig(request)
      [] request.op = "read-config"      -> ReadConfig(request)
      [] request.op = "controller-reset" -> Reset(request)
      [] request.op = "subsystem-reset"  -> Reset(request)
      [] request.op = "power-cycle"      -> PowerCycle(request)

got == step'.response
=============================================================================
