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
EXTENDS TapePages, TapeMedium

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
