----------------------------- MODULE TapeRules -----------------------------
(***************************************************************************)
(* Each rule of tape write protection as a property of its own. None of    *)
(* them calls an operator of the actions that it checks.                   *)
(***************************************************************************)
EXTENDS Tape

got == IF DOMAIN step'.response = {"attention"} THEN [status |-> step'.response.attention]
                                                ELSE step'.response

\* A command that was carried out or refused, and not put off by a Unit Attention.
Ran(op) == asked.op = op /\ got.status \notin Attentions
Selected == asked.op = "select" /\ got.status = Good
Sensed(values) == Ran("sense") /\ asked.control = values
SelectedControl == asked.op = "select-control" /\ got.status = Good
SensedControl(values) == Ran("sense-control") /\ asked.control = values
Restarts == asked.op \in {"reset", "power-cycle"}
Alters == Ran("write") \/ Ran("erase")

InDrive == drive = "mounted"
Mounts == ~InDrive /\ drive' = "mounted"
Demounts == InDrive /\ drive' # "mounted"
Three == {"AssocWP", "PerstWP", "PermWP"}
Two == {"PerstWP", "PermWP"}
Unchangeable == (AllBits \ Bits) \cup {FixedBit}
Flips(bit) == (bit \in asked.bits) # (bit \in page)
Same(bit) == (bit \in page') = (bit \in page)
Inhibited == "current" \in control
Protected == tab \/ page # {} \/ Inhibited

Names(status, bits) ==
    \/ status = "7/27/00"
    \/ status = "7/27/01" /\ tab
    \/ status = "7/27/02" /\ Inhibited
    \/ \E pair \in {<<"7/27/02", "SWP">>, <<"7/27/03", "AssocWP">>,
                    <<"7/27/04", "PerstWP">>, <<"7/27/05", "PermWP">>} :
           status = pair[1] /\ pair[2] \in bits

\* Whether the text gives grounds for refusing a MODE SELECT with a status.
Grounds(status) ==
    \/ status = "5/26/00" /\ \E bit \in Unchangeable : Flips(bit)
    \/ status = "5/24/00" /\ asked.save /\ ~CanSave
    \/ status = "2/04/03" /\ ~InDrive /\ asked.bits \cap Three # {}
    \/ status = "7/27/05" /\ "PermWP" \in page /\ Flips("PermWP")
    \/ \E bit \in Two : Flips(bit) /\
           \/ status = "7/3B/00" /\ (position # 0 \/ ~InDrive)
           \/ status = "2/xx/xx" /\ ~InDrive /\ bit \in page
           \/ /\ InDrive /\ Names(status, page \cup asked.bits)
              /\ tab \/ Inhibited \/ (page \cup (asked.bits \ Two)) \ {bit} # {}

FailsWith(status) == got.status = status \/ (got.status # Good /\ Grounds(got.status))

-----------------------------------------------------------------------------
TP1_SenseShowsTheBits ==
    [][/\ Sensed("current") => got.status = Good /\ got.bits = page
       /\ Selected /\ InDrive => page' = asked.bits]_vars

TP2_AnyCauseStopsWriting ==
    [][/\ Alters /\ InDrive =>
              IF Protected THEN Names(got.status, page) /\ position' = position
                           ELSE got.status = Good
       /\ data' # data => Alters /\ InDrive /\ ~Protected]_vars

TP3_ReadingAlwaysWorks ==
    [][InDrive =>
        /\ Ran("move") => got.status \in {Good, "no refusal"}
        /\ Ran("move") /\ asked.to = "beginning" => position' = 0
        /\ Ran("read-back") => got.data = data[volume]]_vars

TP4_CausesAreIndependent ==
    [][/\ asked.op = "select" =>
              /\ tab' = tab /\ Inhibited' = Inhibited
              /\ \A bit \in AllBits : ~Flips(bit) => Same(bit)
       /\ asked.op = "select-control" => tab' = tab /\ page' = page]_vars

TP5_AssocEndsWithItsMount ==
    [][/\ Mounts \/ Demounts \/ asked.op = "power-cycle" => "AssocWP" \notin page'
       /\ \A v \in Volumes : "AssocWP" \notin recorded'[v]]_vars

TP6_AssocChangesAnywhere ==
    [][(/\ Ran("select") /\ InDrive /\ ~asked.save /\ "AssocWP" \in Bits
        /\ {bit \in Bits \cup Unchangeable : Flips(bit)} = {"AssocWP"})
       => got.status = Good /\ ~Same("AssocWP") /\ position' = position]_vars

TP7_RecordedBitsTravel ==
    [][/\ drive' = "mounted" => page' \cap Two = recorded'[volume'] \cap Bits
       /\ \A v \in Volumes : recorded'[v] # recorded[v] => Selected /\ InDrive /\ v = volume]_vars

TP8_RecordingNeedsBop ==
    [][Ran("select") /\ InDrive /\ position # 0 /\ (\E bit \in Two : Flips(bit)) =>
        FailsWith("7/3B/00")]_vars

TP9_RecordingEndsAtBop == [][recorded' # recorded => position' = 0]_vars

TP10_PermanentCannotBeCleared ==
    [][/\ Ran("select") /\ InDrive /\ "PermWP" \in page \ asked.bits => FailsWith("7/27/05")
       /\ \A v \in Volumes : "PermWP" \in recorded[v] => "PermWP" \in recorded'[v]]_vars

TP11_SettingNeedsAVolume ==
    [][Ran("select") /\ ~InDrive /\ (\E bit \in Three \ page : Flips(bit)) =>
        FailsWith("2/04/03")]_vars

TP12_VolumeBitsAreSavedAsZero ==
    [][/\ saved' \cap Three = {}
       /\ Sensed("saved") /\ CanSave => got.bits = saved]_vars

Pending(i) == due[i] \cup possible[i]

TP13_MountingRaisesNoModeChange ==
    [][Mounts \/ Demounts => \A i \in Watched :
        "6/2A/01" \in due'[i] \cup possible'[i] => "6/2A/01" \in Pending(i)]_vars

TP14_SwpBelongsToTheDrive ==
    [][/\ IF Restarts THEN ("SWP" \in page') = ("SWP" \in saved) ELSE ~Selected => Same("SWP")
       /\ saved' = IF Selected /\ asked.save THEN asked.bits \cap {"SWP"} ELSE
                   IF SelectedControl /\ asked.save THEN page \cap {"SWP"} ELSE saved]_vars

TP15_HeaderShowsAnyCause ==
    [][(Ran("sense") \/ Ran("sense-control")) /\ InDrive /\ got.status = Good =>
        got.wp = Protected]_vars

TP16_ChangeAlertsTheOthers ==
    [][/\ (Selected \/ SelectedControl) /\ <<page, Inhibited>>' # <<page, Inhibited>> =>
          \A i \in Watched :
              IF i = asked.initiator THEN due'[i] \cup possible'[i] = {}
                                     ELSE "6/2A/01" \in due'[i]
       /\ "initiator" \in DOMAIN asked /\ asked.op \notin {"inquiry", "request-sense"} =>
              (due[asked.initiator] # {} => got.status \in Pending(asked.initiator))]_vars

TP17_AbsentAbilitiesAreRefused ==
    [][/\ Ran("select") /\ (\E bit \in Unchangeable : Flips(bit)) => FailsWith("5/26/00")
       /\ Ran("select") /\ asked.save /\ ~CanSave => FailsWith("5/24/00")
       /\ Sensed("changeable") => got.bits = Bits
       /\ Ran("select-control") /\ asked.save /\ ~CanSave => got.status = "5/24/00"
       /\ (Sensed("saved") \/ SensedControl("saved")) /\ ~CanSave => got.status = "5/39/00"]_vars

TP18_ParameterLists ==
    [][/\ Ran("select") /\ asked.bits = page /\ ~asked.save /\ (InDrive \/ page \cap Two = {}) =>
              got.status = Good
       /\ Ran("select-list") =>
              got.status \in IF asked.list \in {"empty", "header only"} THEN {Good} ELSE
                             IF asked.list = "wrong page length" THEN {"5/26/00"} ELSE
                             {"5/1A/00"} \cup When(asked.list = "short page length", {"5/26/00"})]_vars

TP18_RefusedSelectChangesNothing ==
    [][asked.op \in {"select", "select-list", "select-control"} /\ got.status # Good =>
        UNCHANGED <<page, saved, control, recorded, data, position>>]_vars

TP19_RecordedBitsSurviveReset == [][Restarts /\ InDrive => \A bit \in Two : Same(bit)]_vars

TP20_NoVolumeIsNotReady ==
    [][~InDrive =>
        /\ (\E op \in {"test-unit-ready", "write", "erase", "move", "read-back", "read-position"} :
               Ran(op)) => got.status = "2/xx/xx" \/ (Alters /\ Protected /\ Names(got.status, page))
        /\ Sensed("current") => got.status = Good
        /\ Ran("select") /\ ~asked.save /\ page \cup asked.bits \subseteq Bits \ Three =>
               got.status = Good]_vars

TP20_LoadMountsAndUnloadDemounts ==
    [][/\ Ran("load") /\ drive # "empty" => got.status = Good /\ drive' = "mounted"
       /\ Ran("unload") /\ InDrive => got.status = Good /\ drive' = "demounted"]_vars

TP21_ResetAlertsEveryone == [][Restarts => \A i \in Watched : "6/29/xx" \in due'[i]]_vars

TP22_InquiryAndRequestSenseAlwaysRun ==
    [][/\ asked.op = "inquiry" => got.status = Good /\ due' = due
       /\ asked.op = "request-sense" =>
              /\ got.status = Good
              /\ \A i \in Watched : i = asked.initiator /\ due[i] # {} =>
                     IF got.attention = "none" THEN due'[i] = due[i]
                     ELSE got.attention \in Pending(i) /\ due'[i] = {}]_vars

TP23_ControlSwpStopsWriting ==
    [][Inhibited =>
        /\ data' = data
        /\ Alters /\ InDrive => got.status # Good /\ Names(got.status, page)
        /\ Sensed("current") /\ InDrive => got.wp]_vars

TP23_ControlSwpBelongsToTheDrive ==
    [][/\ SensedControl("current") => got.status = Good /\ got.swp = Inhibited
       /\ SensedControl("saved") /\ CanSave => got.swp = ("saved" \in control)
       /\ Ran("select-control") /\ (asked.save => CanSave) => got.status = Good
       /\ Inhibited' = IF SelectedControl THEN asked.swp ELSE
                       IF Restarts THEN "saved" \in control ELSE Inhibited
       /\ ("saved" \in control') = IF (Selected \/ SelectedControl) /\ asked.save
                                   THEN Inhibited' ELSE "saved" \in control]_vars

-----------------------------------------------------------------------------
OPEN1_OnlySenseThatApplies ==
    [][Ran("select") /\ got.status # Good => Grounds(got.status)]_vars

OPEN12_RecordingUnderAnotherCause ==
    [][(/\ Ran("select") /\ InDrive /\ position = 0 /\ ~asked.save
        /\ asked.bits \subseteq Bits /\ "PermWP" \notin page \ asked.bits)
       => got.status = Good \/ Names(got.status, page \cup asked.bits)]_vars

OPEN13_AfterAReset ==
    [][asked.op = "reset" =>
        position' \in {position, 0} /\ ("AssocWP" \in page' => "AssocWP" \in page)]_vars

OPEN14_OnlyWhatWasRaisedIsReported ==
    [][/\ "initiator" \in DOMAIN asked /\ got.status \in Attentions =>
              /\ got.status \in Pending(asked.initiator)
              /\ "6/29/xx" \in due[asked.initiator] => got.status = "6/29/xx"
       /\ \A i \in Watched : "6/28/00" \in (due'[i] \cup possible'[i]) \ Pending(i) =>
              drive' # drive \/ asked.op = "power-cycle"]_vars

OPEN15_BitsWithoutAVolume == [][drive' # "mounted" => page' \cap Two \subseteq page]_vars

OPEN16_UnloadAndErase ==
    [][/\ Ran("unload") /\ ~InDrive => got.status \in {Good, "2/xx/xx"} /\ drive' = drive
       /\ Ran("erase") => position' \in {position, 0}]_vars

OPEN17_UnreportedAttentionsStay ==
    [][asked.op = "request-sense" /\ got.attention = "none" =>
        UNCHANGED <<due, possible>>]_vars

OPEN18_OnlyAShortEraseSparesData ==
    [][Ran("erase") /\ got.status = Good =>
        \/ data'[volume] = SubSeq(data[volume], 1, position)
        \/ ~asked.long /\ data' = data /\ position' = position]_vars

\* The claim of finding F-7.
PermanentVolumeNeverChanges ==
    [][\A v \in Volumes : "PermWP" \in recorded[v] => data'[v] = data[v]]_vars

-----------------------------------------------------------------------------
\* What the models check. TLC names the conjunct that fails.
AllTapeRules ==
    /\ TP1_SenseShowsTheBits
    /\ TP2_AnyCauseStopsWriting
    /\ TP3_ReadingAlwaysWorks
    /\ TP4_CausesAreIndependent
    /\ TP5_AssocEndsWithItsMount
    /\ TP6_AssocChangesAnywhere
    /\ TP7_RecordedBitsTravel
    /\ TP8_RecordingNeedsBop
    /\ TP9_RecordingEndsAtBop
    /\ TP10_PermanentCannotBeCleared
    /\ TP11_SettingNeedsAVolume
    /\ TP12_VolumeBitsAreSavedAsZero
    /\ TP13_MountingRaisesNoModeChange
    /\ TP14_SwpBelongsToTheDrive
    /\ TP15_HeaderShowsAnyCause
    /\ TP16_ChangeAlertsTheOthers
    /\ TP17_AbsentAbilitiesAreRefused
    /\ TP18_ParameterLists
    /\ TP19_RecordedBitsSurviveReset
    /\ TP20_NoVolumeIsNotReady
    /\ TP21_ResetAlertsEveryone
    /\ TP22_InquiryAndRequestSenseAlwaysRun
    /\ TP18_RefusedSelectChangesNothing
    /\ TP20_LoadMountsAndUnloadDemounts
    /\ TP23_ControlSwpStopsWriting
    /\ TP23_ControlSwpBelongsToTheDrive
    /\ OPEN1_OnlySenseThatApplies
    /\ OPEN12_RecordingUnderAnotherCause
    /\ OPEN13_AfterAReset
    /\ OPEN14_OnlyWhatWasRaisedIsReported
    /\ OPEN15_BitsWithoutAVolume
    /\ OPEN16_UnloadAndErase
    /\ OPEN17_UnreportedAttentionsStay
    /\ OPEN18_OnlyAShortEraseSparesData
    /\ PermanentVolumeNeverChanges
=============================================================================
