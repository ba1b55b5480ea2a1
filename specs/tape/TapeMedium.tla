----------------------------- MODULE TapeMedium -----------------------------
(***************************************************************************)
(* The commands that need a mounted volume, and mounting and demounting.   *)
(***************************************************************************)
EXTENDS TapeAttentions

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
=============================================================================
