-------------------------------- MODULE Tape --------------------------------
(***************************************************************************)
(* Write protection in a SCSI tape drive, as X3T10/96-179r0 proposes it,   *)
(* with the general SCSI rules for mode pages and Unit Attentions.         *)
(*                                                                         *)
(* All records are alike, and a volume has one partition and no end. Page  *)
(* 10h has the four protection bits, and one that stands for all that are  *)
(* not changeable. Of the Control page there is only SWP: a drive that     *)
(* lacks it is this one, with a host that never sends that page.           *)
(* The rules are stated again, one by one, in TapeRules.                   *)
(***************************************************************************)
EXTENDS Integers, Sequences

CONSTANTS
    Bits,    \* the protection bits that this drive has
    CanSave, \* whether it can save mode pages
    Volumes, \* the cartridges at hand, from 0
    Watched  \* the initiators whose Unit Attentions are modelled. Any other
             \* repeats a command that gets one, and so never sees any.

Recordable == {"PerstWP", "PermWP"}
OfVolume   == Recordable \cup {"AssocWP"}
AllBits    == OfVolume \cup {"SWP"}

\* Among the bits of a MODE SELECT: this one is the opposite of what the drive shows.
FixedBit   == "REW"

ASSUME Bits \subseteq AllBits

\* Sense key / ASC / ASCQ. An x stands for any digit.
Good           == "GOOD"
NotReady       == "2/xx/xx"
NeedsOperator  == "2/04/03"
ListCutShort   == "5/1A/00"
BadCdbField    == "5/24/00"
BadListField   == "5/26/00"
NothingSaved   == "5/39/00"
NotAtBop       == "7/3B/00"
WriteProtected == "7/27/00"
ProtectedBy    == [tab |-> "7/27/01", SWP |-> "7/27/02", AssocWP |-> "7/27/03",
                   PerstWP |-> "7/27/04", PermWP |-> "7/27/05", ControlSWP |-> "7/27/02"]
NoRefusal      == "no refusal" \* GOOD, or word of a filemark, BOP or the end of data
MediumChanged  == "6/28/00"
WasReset       == "6/29/xx"
ModeChanged    == "6/2A/01"

VARIABLES
    drive,    \* "empty", "demounted" or "mounted"
    volume,   \* the cartridge in the drive, and 0 if there is none
    tab,      \* whether that cartridge's tab is set
    position, \* the number of records and filemarks before the head: 0 is BOP0
    page,     \* the bits that are 1 in the current page
    saved,    \* the same in the saved page
    control,  \* the Control pages in which SWP is 1: "current", "saved"
    recorded, \* the bits that are recorded on each volume
    data,     \* the records and filemarks on each volume
    due,      \* for each initiator, the Unit Attentions of which it must get one
    possible, \* and those that it may get, any number of times
    step      \* the last request, its response and the rules that decided it

cartridge == <<drive, volume, tab>>
attention == <<due, possible>>
View == <<drive, volume, tab, position, page, saved, control, recorded, data, due, possible>>
vars == <<View, step>>

Attentions == {MediumChanged, WasReset, ModeChanged}

TypeOK ==
    /\ drive \in {"empty", "demounted", "mounted"}
    /\ volume \in Volumes /\ tab \in BOOLEAN
    /\ data \in [Volumes -> Seq({"record", "filemark"})]
    /\ position \in 0..Len(data[volume])
    /\ page \subseteq Bits /\ saved \subseteq Bits
    /\ control \subseteq {"current", "saved"}
    /\ recorded \in [Volumes -> SUBSET Recordable]
    /\ due \in [Watched -> SUBSET Attentions]
    /\ possible \in [Watched -> SUBSET Attentions]

When(condition, set) == IF condition THEN set ELSE {}

Mounted == drive = "mounted"
ControlSwp == "current" \in control
Causes == page \cup When(tab, {"tab"}) \cup When(ControlSwp, {"ControlSWP"})

\* TP-23 has a say in the steps that must keep, save or restore the bit.
OfControl == When(control # {}, {"TP-23"})

\* The rules that a 6/2A/01 would break, where none is due.
Unraised(request) ==
    When("initiator" \in DOMAIN request /\ due[request.initiator] = {},
         {"TP-16"} \cup When(MediumChanged \in possible[request.initiator], {"TP-13"}))

\* For reports: the rules that bear on a step without being put to the test.
Idle(request, response) ==
    LET seen == page \cup page' \cup (IF request.op = "select" THEN request.bits \cap Bits ELSE {})
    IN  When(Causes = {}, {"TP-2", "TP-3", "TP-4", "TP-15"})
        \cup When("SWP" \notin seen, {"TP-14"})
        \cup When(~(ControlSwp /\ Mounted /\ request.op \in {"write", "erase"}), {"TP-23"})
        \cup When("AssocWP" \notin seen, {"TP-5"})
        \cup When(seen \cap Recordable = {}, {"TP-7", "TP-8", "TP-19", "OPEN-12"})
        \cup When(seen \cap OfVolume = {}, {"TP-11", "TP-12", "TP-13"})
        \cup When(page' = page /\ request.op = "select", {"TP-4", "TP-16"})
        \cup When(request.op = "select" /\ response # [status |-> Good], {"TP-18"})
        \cup When("initiator" \in DOMAIN request /\ due[request.initiator] = {}
                  /\ request.op \notin {"select", "select-control"}, {"TP-16"})
        \cup When(drive' = drive, {"TP-13"}) \cup When(Watched = {0}, {"TP-16"})

\* For reports: open points, each with the way that a step takes.
Outcomes(request, response, rules) ==
    LET Either(id, applies, condition, first, second) ==
            When(id \in rules /\ applies, {<<id, IF condition THEN first ELSE second>>})
        ok    == response.status = Good
        cause == IF tab THEN " under the tab" ELSE " under another bit"
    IN  When("OPEN-1" \in rules, {<<"OPEN-1", "reports " \o response.status>>})
        \cup Either("OPEN-12", rules \cap {"TP-8", "TP-10", "TP-17"} = {}, ok,
                    "succeeds" \o cause, "is refused" \o cause)
        \cup Either("OPEN-13", "AssocWP" \in page, "AssocWP" \in page',
                    "AssocWP is kept", "AssocWP is cleared")
        \cup Either("OPEN-13", position # 0, position' = 0, "rewinds", "holds the position")
        \cup When(response = [attention |-> MediumChanged], {<<"OPEN-14", "reports 6/28/00">>})
        \cup Either("OPEN-15", Mounted, page' \cap Recordable = {},
                    "shown as 0", "shown as they last were")
        \cup Either("OPEN-16", request.op = "unload", ok,
                    "unloading succeeds", "unloading gets sense key 2")
        \cup Either("OPEN-16", request.op = "erase", position' = 0,
                    "ERASE rewinds", "ERASE holds the position")
        \cup Either("OPEN-17", TRUE, due' = due, "leaves it pending", "returns it")
        \cup Either("OPEN-18", TRUE, data' = data, "leaves the data", "ends the data")

(* A VIEW hides the label, so properties that mention it are action        *)
(* properties. "moved" keeps a repeated request from passing as stuttering.*)
Answer(request, response, rules) ==
    LET all == rules \cup Unraised(request)
    IN  step' = [request |-> request, response |-> response, rules |-> all,
                 moved |-> View' # View, idle |-> all \cap Idle(request, response),
                 outcomes |-> Outcomes(request, response, rules)]
Status(status) == [status |-> status]
Attention(code) == [attention |-> code]
Done == [done |-> TRUE]

Init ==
    /\ drive = "empty" /\ volume = 0 /\ tab = FALSE /\ position = 0
    /\ page = {} /\ saved = {} /\ control = {}
    /\ recorded = [v \in Volumes |-> {}] /\ data = [v \in Volumes |-> <<>>]
    /\ due = [i \in Watched |-> {}] /\ possible = [i \in Watched |-> {WasReset}]
    /\ step = [request |-> [op |-> "none"]]

Refusals(causes) == {WriteProtected} \cup {ProtectedBy[cause] : cause \in causes}

-----------------------------------------------------------------------------
(* Unit Attentions. One that is raised twice may be reported twice.        *)

Sender(request) == IF "initiator" \in DOMAIN request THEN {request.initiator} ELSE {}

\* The sender's command ran, so it has none left. The others get those that it raises.
Raise(request, surely, perhaps, perhapsForSender) ==
    /\ due' = [i \in Watched |-> IF i \in Sender(request) THEN {} ELSE due[i] \cup surely]
    /\ possible' = [i \in Watched |->
           IF i \in Sender(request) THEN perhapsForSender
           ELSE possible[i] \cup perhaps \cup (due[i] \cap surely)]

RaiseNone(request) == Raise(request, {}, {}, {})

AttentionRules(i) ==
    IF WasReset \in due[i] THEN {"TP-21"} ELSE
    IF ModeChanged \in due[i] THEN {"TP-16"} ELSE {"OPEN-14"}

Report(request, Response(_), rules) ==
    \E i \in Sender(request) :
    \E code \in IF WasReset \in due[i] THEN {WasReset} ELSE due[i] \cup possible[i] :
        /\ due' = [due EXCEPT ![i] = {}]
        /\ possible' = [possible EXCEPT ![i] = @ \cup (due[i] \ {code})]
        /\ UNCHANGED <<cartridge, position, page, saved, control, recorded, data>>
        /\ Answer(request, Response(code), rules \cup AttentionRules(i))

MayRun(request) == \A i \in Sender(request) : due[i] = {}

\* A command that changes nothing but its sender's Unit Attentions.
Only(request, response, rules) ==
    /\ UNCHANGED <<cartridge, position, page, saved, control, recorded, data>>
    /\ RaiseNone(request)
    /\ Answer(request, response, rules)

RequestSense(request) ==
    LET Returned(code) == [status |-> Good, attention |-> code]
        rules == {"TP-22"} \cup When(~MayRun(request), {"OPEN-17"})
    IN  \/ Report(request, Returned, rules)
        \/ UNCHANGED View /\ Answer(request, Returned("none"), rules)

Inquiry(request) == UNCHANGED View /\ Answer(request, Status(Good), {"TP-22"})

-----------------------------------------------------------------------------
(* MODE SENSE and MODE SELECT of page 10h *)

HeaderWp == IF Mounted THEN {Causes # {}} ELSE BOOLEAN
HeaderRules == IF Mounted THEN {"TP-15"} \cup When(ControlSwp, {"TP-23"}) ELSE {"TP-20"}

ModeSense(request) ==
    LET show(bits, rules) ==
            \E wp \in HeaderWp :
                Only(request, [status |-> Good, bits |-> bits, wp |-> wp], rules \cup HeaderRules)
    IN  CASE request.control = "current"    -> show(page, {"TP-1"})
          [] request.control = "changeable" -> show(Bits, {"TP-17"})
          [] request.control = "default"    -> show({}, {"TP-14"})
          [] request.control = "saved" ->
                 IF CanSave THEN show(saved, {"TP-12"})
                            ELSE Only(request, Status(NothingSaved), {"TP-17"})

Fault(status, rule) == [status |-> status, rule |-> rule]
Changes(bits) == (bits \ page) \cup (page \ bits)

\* The reasons for which a page must be refused.
SelectFaults(request) ==
    LET changes == Changes(request.bits)
    IN  When(~(changes \subseteq Bits), {Fault(BadListField, "TP-17")})
        \cup When(request.save /\ ~CanSave, {Fault(BadCdbField, "TP-17")})
        \cup When(~Mounted /\ (request.bits \ page) \cap OfVolume # {},
                  {Fault(NeedsOperator, "TP-11")})
        \cup When(Mounted /\ changes \cap Recordable # {} /\ position # 0,
                  {Fault(NotAtBop, "TP-8")})
        \cup When(Mounted /\ "PermWP" \in page \ request.bits,
                  {Fault(ProtectedBy["PermWP"], "TP-10")})

(* The reasons for which it may be. The text says nothing of the bits of a *)
(* volume that has gone, where a drive still shows them.                   *)
SelectDoubts(request) ==
    LET changes == Changes(request.bits) \cap Recordable
        causes  == Causes \cup (request.bits \cap (AllBits \ Recordable))
    IN  IF Mounted
        THEN When(\E bit \in changes : causes \ {bit} # {},
                  {Fault(status, "OPEN-12") : status \in Refusals(causes)})
        ELSE {Fault(status, "OPEN-15") : status \in
                  When(page \cap request.bits \cap Recordable # {}, {NeedsOperator})
                  \cup When(changes \cap page # {}, {NotReady, NotAtBop})
                  \cup When("PermWP" \in changes \cap page, {ProtectedBy["PermWP"]})}

BitRule == [SWP |-> "TP-14", AssocWP |-> "TP-6", PerstWP |-> "TP-7", PermWP |-> "TP-7"]

\* The Control page after a MODE SELECT. Save applies to every page, sent or not.
ControlAfter(swp, save) ==
    When(swp, {"current"}) \cup When(IF save THEN swp ELSE "saved" \in control, {"saved"})

ModeSelect(request) ==
    LET changes == Changes(request.bits)
        reasons == SelectFaults(request) \cup SelectDoubts(request)
        rules   == {reason.rule : reason \in reasons}
    IN  \/ /\ SelectFaults(request) = {}
           /\ page' \in {request.bits} \cup
                        When(~Mounted, {request.bits \cup (page \cap Recordable)})
           /\ saved' = IF request.save THEN request.bits \ OfVolume ELSE saved
           /\ control' = ControlAfter(ControlSwp, request.save)
           /\ recorded' = IF Mounted
                          THEN [recorded EXCEPT ![volume] = (@ \ changes) \cup (request.bits \cap Recordable)]
                          ELSE recorded
           /\ UNCHANGED <<cartridge, position, data>>
           /\ Raise(request, When(page' # page, {ModeChanged}), When(page' = page, {ModeChanged}), {})
           /\ Answer(request, Status(Good), rules \cup {BitRule[bit] : bit \in changes}
                     \cup {IF changes = {} THEN "TP-18" ELSE "TP-4"}
                     \cup When(changes \cap Recordable # {}, {"TP-9"})
                     \cup When(request.save, {"TP-12"} \cup OfControl)
                     \cup When(Watched # {}, {"TP-16"}))
        \/ \E reason \in reasons :
               Only(request, Status(reason.status), rules \cup {"TP-18"} \cup
                    When(\E other \in reasons : other.rule # reason.rule, {"OPEN-1"}))

(* A parameter list without a sound page 10h. A page length that is short  *)
(* leaves bytes over, which may be taken for another page that is cut.     *)
ModeSelectList(request) ==
    \E status \in CASE request.list \in {"empty", "header only"} -> {Good}
                    [] request.list = "wrong page length"        -> {BadListField}
                    [] request.list = "short page length"        -> {BadListField, ListCutShort}
                    [] OTHER                                     -> {ListCutShort} :
        /\ UNCHANGED <<cartridge, position, page, saved, control, recorded, data>>
        /\ RaiseNone(request)
        /\ Answer(request, Status(status), {"TP-18"})

-----------------------------------------------------------------------------
(* MODE SENSE and MODE SELECT of the Control page, 0Ah. Its SWP and that   *)
(* of page 10h are two bits.                                               *)

SenseControl(request) ==
    IF request.control = "saved" /\ ~CanSave THEN Only(request, Status(NothingSaved), {"TP-17"})
    ELSE \E wp \in HeaderWp :
        Only(request, [status |-> Good, swp |-> request.control \in control, wp |-> wp],
             {"TP-23"} \cup HeaderRules)

SelectControl(request) ==
    LET flips == request.swp # ControlSwp
    IN  IF request.save /\ ~CanSave THEN Only(request, Status(BadCdbField), {"TP-17", "TP-18"})
        ELSE /\ control' = ControlAfter(request.swp, request.save)
             /\ saved' = IF request.save THEN page \ OfVolume ELSE saved
             /\ UNCHANGED <<cartridge, position, page, recorded, data>>
             /\ Raise(request, When(flips, {ModeChanged}), When(~flips, {ModeChanged}), {})
             /\ Answer(request, Status(Good), {"TP-23", IF flips THEN "TP-4" ELSE "TP-18"}
                       \cup When(request.save, {"TP-12", "TP-14"})
                       \cup When(Watched # {}, {"TP-16"}))

-----------------------------------------------------------------------------
(* Commands that need a mounted volume *)

Items == data[volume]
Before == SubSeq(Items, 1, position)

\* A short ERASE need only make a gap, and the data beyond it may stay.
MaySpare(request) == request.op = "erase" /\ ~request.long /\ Before # Items

Alter(request) ==
    IF Causes # {}
    THEN \E status \in Refusals(Causes) :
             Only(request, Status(status),
                  When(Causes # {"ControlSWP"}, {"TP-2"}) \cup When(ControlSwp, {"TP-23"}))
    ELSE /\ IF request.op = "erase"
            THEN \/ data' = [data EXCEPT ![volume] = Before] /\ position' \in {position, 0}
                 \/ MaySpare(request) /\ UNCHANGED <<data, position>>
            ELSE data' = [data EXCEPT ![volume] = Append(Before, request.item)]
                 /\ position' = position + 1
         /\ UNCHANGED <<cartridge, page, saved, control, recorded>>
         /\ RaiseNone(request)
         /\ Answer(request, Status(Good), {"TP-2"} \cup When(MaySpare(request), {"OPEN-18"})
                   \cup When(request.op = "erase" /\ position # 0, {"OPEN-16"}))

MoveTo(request, to, status) ==
    /\ position' = to
    /\ UNCHANGED <<cartridge, page, saved, control, recorded, data>>
    /\ RaiseNone(request)
    /\ Answer(request, Status(status), {"TP-3"})

Ahead == {index \in DOMAIN Items : index > position /\ Items[index] = "filemark"}
Least(numbers) == CHOOSE n \in numbers : \A other \in numbers : n <= other

\* What a drive reports of the things that it passes is no matter of protection.
Move(request) ==
    LET to == request.to
    IN  CASE to \in {"next by reading", "next"} ->
                 MoveTo(request, Least({position + 1, Len(Items)}), NoRefusal)
          [] to = "previous"      -> MoveTo(request, position - Least({1, position}), NoRefusal)
          [] to = "next filemark" -> MoveTo(request, Least(Ahead \cup {Len(Items)}), NoRefusal)
          [] to = "end of data"   -> MoveTo(request, Len(Items), NoRefusal)
          [] to = "beginning"     -> MoveTo(request, 0, Good)

\* Reads the whole volume, and goes back to where it was.
ReadBack(request) ==
    Only(request, [status |-> Good, data |-> Items, position |-> position], {"TP-3"})

ReadPosition(request) ==
    \E response \in {[status |-> Good, bop |-> position = 0, position |-> position],
                     Status("position unknown")} :
        Only(request, response, {"TP-3"})

\* A write under some cause meets two errors at once.
WithoutVolume(request) ==
    LET protected == request.op \in {"write", "erase"} /\ Causes # {}
    IN  \E status \in {NotReady} \cup When(protected, Refusals(Causes)) :
            Only(request, Status(status), {"TP-20"} \cup When(protected, {"OPEN-1"}))

OnVolume(request) ==
    IF ~Mounted THEN WithoutVolume(request) ELSE
    CASE request.op \in {"write", "erase"} -> Alter(request)
      [] request.op = "move"               -> Move(request)
      [] request.op = "read-back"          -> ReadBack(request)
      [] request.op = "read-position"      -> ReadPosition(request)
      [] request.op = "test-unit-ready"    -> Only(request, Status(Good), {"TP-20"})

-----------------------------------------------------------------------------
(* Mounting and demounting *)

Changing(request, response, rules) ==
    /\ position' = 0
    /\ UNCHANGED <<saved, control, recorded, data>>
    /\ Raise(request, {}, {MediumChanged}, {MediumChanged})
    /\ Answer(request, response, rules \cup {"TP-5", "TP-7", "TP-14"} \cup OfControl
                                       \cup When(Watched # {}, {"TP-13", "OPEN-14"}))

Mount(request, response) ==
    /\ drive' = "mounted"
    /\ page' = (page \ OfVolume) \cup (recorded[volume'] \cap Bits)
    /\ Changing(request, response, When(request.op = "load", {"TP-20"}))

Demount(request, response) ==
    /\ page' \in {page \ OfVolume, page \ {"AssocWP"}}
    /\ Changing(request, response, When(request.op = "unload", {"TP-20"})
                                   \cup When(page \cap Recordable # {}, {"OPEN-15"}))

Load(request) ==
    CASE drive = "empty"     -> Only(request, Status(NotReady), {"TP-20"})
      [] drive = "demounted" -> UNCHANGED <<volume, tab>> /\ Mount(request, Status(Good))
      [] drive = "mounted"   -> MoveTo(request, 0, Good)

Unload(request) ==
    IF Mounted
    THEN drive' = "demounted" /\ UNCHANGED <<volume, tab>> /\ Demount(request, Status(Good))
    ELSE \E status \in {NotReady, Good} : Only(request, Status(status), {"OPEN-16"})

Insert(request) ==
    /\ drive = "empty"
    /\ volume' = request.volume /\ tab' = request.tab
    /\ Mount(request, Done)

Remove(request) ==
    /\ drive # "empty"
    /\ drive' = "empty" /\ volume' = 0 /\ tab' = FALSE
    /\ Demount(request, Done)

-----------------------------------------------------------------------------
(* Resets and power cycles. The proposal does not say that a reset leaves  *)
(* the recorded bits in the page, but they would be of no use otherwise.   *)

SurvivesReset == Recordable

Reset(request) ==
    LET power == request.op = "power-cycle"
    IN  /\ \E kept \in IF ~Mounted THEN {{}, Recordable} ELSE
                       {SurvivesReset} \cup When(~power, {SurvivesReset \cup {"AssocWP"}}) :
               page' = saved \cup (page \cap kept)
        /\ position' \in {0} \cup When(~power, {position})
        /\ control' = When("saved" \in control, {"current", "saved"})
        /\ UNCHANGED <<cartridge, saved, recorded, data>>
        /\ Raise(request, {WasReset}, When(power /\ Mounted, {MediumChanged}), {})
        /\ Answer(request, Done, {"TP-14", "TP-19"} \cup OfControl \cup When(Watched # {}, {"TP-21"})
                  \cup When(Mounted, IF power THEN {"TP-5", "TP-7"} ELSE {"OPEN-13"}))

-----------------------------------------------------------------------------
Command(request) ==
    CASE request.op = "sense"          -> ModeSense(request)
      [] request.op = "select"         -> ModeSelect(request)
      [] request.op = "select-list"    -> ModeSelectList(request)
      [] request.op = "sense-control"  -> SenseControl(request)
      [] request.op = "select-control" -> SelectControl(request)
      [] request.op = "load"           -> Load(request)
      [] request.op = "unload"         -> Unload(request)
      [] OTHER                         -> OnVolume(request)

Do(request) ==
    CASE request.op = "insert"                    -> Insert(request)
      [] request.op = "remove"                    -> Remove(request)
      [] request.op \in {"reset", "power-cycle"}  -> Reset(request)
      [] request.op = "inquiry"                   -> Inquiry(request)
      [] request.op = "request-sense"             -> RequestSense(request)
      [] OTHER -> Report(request, Attention, {}) \/ (MayRun(request) /\ Command(request))

Senses == [op : {"sense"}, size : {6, 10}, descriptors : BOOLEAN,
           control : {"current", "changeable", "default", "saved"}]
Selects == [op : {"select"}, size : {6, 10}, descriptors : BOOLEAN,
            bits : SUBSET (AllBits \cup {FixedBit}), save : BOOLEAN]
Lists == [op : {"select-list"}, size : {6, 10},
          list : {"empty", "header only", "cut in the header", "cut in the descriptor",
                  "cut in the page", "wrong page length", "short page length"}]
Controls == [op : {"sense-control"}, control : {"current", "saved"}]
            \cup [op : {"select-control"}, swp : BOOLEAN, save : BOOLEAN]
Writes == [op : {"write"}, item : {"record", "filemark"}] \cup [op : {"erase"}, long : BOOLEAN]
Moves == [op : {"move"}, to : {"next by reading", "next", "previous", "next filemark",
                               "end of data", "beginning"}]
Plain == [op : {"load", "unload", "test-unit-ready", "read-back", "read-position",
                "inquiry", "request-sense"}]
Commands == Senses \cup Selects \cup Lists \cup Controls \cup Writes \cup Moves \cup Plain
Events == [op : {"insert"}, volume : Volumes, tab : BOOLEAN]
          \cup [op : {"remove", "reset", "power-cycle"}]

With(commands, name, values) ==
    {[field \in DOMAIN c \cup {name} |-> IF field = name THEN v ELSE c[field]]
        : c \in commands, v \in values}

\* The same commands from each initiator that is watched, and from a second that is not.
FromWatched(commands) == With(commands, "initiator", Watched)
FromSecond(commands) == With(commands, "via", {1})

Next == \E request \in Events \cup (IF Watched = {} THEN Commands ELSE FromWatched(Commands)) :
            Do(request)
Spec == Init /\ [][Next]_vars
=============================================================================
