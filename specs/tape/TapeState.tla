----------------------------- MODULE TapeState ------------------------------
(***************************************************************************)
(* A tape drive's state, its statuses and the labels of its steps. Tape    *)
(* puts the commands together.                                             *)
(***************************************************************************)
EXTENDS Step, Integers, Sequences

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
    possible  \* and those that it may get, any number of times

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

Answer(request, response, rules) ==
    LET all == rules \cup Unraised(request)
    IN  Labelled(request, response, all, View,
                 Outcomes(request, response, rules), all \cap Idle(request, response))
Status(status) == [status |-> status]
Attention(code) == [attention |-> code]

Init ==
    /\ drive = "empty" /\ volume = 0 /\ tab = FALSE /\ position = 0
    /\ page = {} /\ saved = {} /\ control = {}
    /\ recorded = [v \in Volumes |-> {}] /\ data = [v \in Volumes |-> <<>>]
    /\ due = [i \in Watched |-> {}] /\ possible = [i \in Watched |-> {WasReset}]
    /\ NoStep

Refusals(causes) == {WriteProtected} \cup {ProtectedBy[cause] : cause \in causes}
=============================================================================
