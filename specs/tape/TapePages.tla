----------------------------- MODULE TapePages ------------------------------
(***************************************************************************)
(* MODE SENSE and MODE SELECT: of page 10h, and then of the Control page.  *)
(***************************************************************************)
EXTENDS TapeAttentions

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
=============================================================================
