--------------------------- MODULE NamespaceRules ---------------------------
(***************************************************************************)
(* Each rule of Namespace Write Protection as a property of its own. None  *)
(* of them calls an operator of the actions that it checks.                *)
(***************************************************************************)
EXTENDS Namespace

IsReset == asked.op \in {"controller-reset", "subsystem-reset"}
IsEvent == IsReset \/ Is("power-cycle")
Named == {ns \in Namespaces : asked.ns \in {ns, All}}
Failed == got.status # Success
Keeps(ns) == state'[ns] = state[ns]
Changes(ns) == asked.value # state[ns]
IsKnown == asked.value < 2 \/ asked.value \in Optional

\* Whether the text gives grounds for answering Set Features with a status.
Grounds(status) ==
    \/ status = AnyError /\ ~IsKnown
    \/ status = NotSaveable /\ asked.save
    \/ status = InvalidField /\ ((asked.save /\ ~HasSelect) \/ (asked.ns = All /\ MultiDomain))
    \/ status = NotChangeable /\ \E ns \in Named :
           \/ state[ns] >= 2
           \/ asked.value \in Optional /\ (asked.value \notin allowed \/ asked.port # 0)
           \/ asked.value = 2 /\ IsKnown /\ MultiDomain
Errors == {AnyError, NotSaveable, InvalidField, NotChangeable}

\* The command fails: with this status, unless another has grounds too.
FailsWith(status) == got.status = status \/ (Failed /\ Grounds(got.status))
Refused(ns, status) == FailsWith(status) /\ Keeps(ns)

-----------------------------------------------------------------------------
NS1_SetMovesToTheState ==
    [][Is("set") =>
        /\ ~Failed => \A ns \in Named : state'[ns] = asked.value
        /\ (~\E status \in Errors : Grounds(status)) => ~Failed]_vars

NS2_GetReportsTheState ==
    [][Is("get") /\ asked.select = 0 /\ asked.ns # All =>
        ~Failed /\ got.value = state[asked.ns] /\ UNCHANGED View]_vars

NS3_LastingStatesCannotBeLeft ==
    [][Is("set") => \A ns \in Named :
        state[ns] >= 2 /\ Changes(ns) => Refused(ns, NotChangeable)]_vars

Barred(value, bar) ==
    Is("set") /\ asked.value = value /\ IsKnown /\ bar =>
        \A ns \in Named : Changes(ns) => Refused(ns, NotChangeable)

NS4_UntilPowerCycleNeedsItsBit == [][Barred(2, 2 \notin allowed)]_vars

NS5_PermanentNeedsItsBit == [][Barred(3, 3 \notin allowed)]_vars

NS6_NoUntilPowerCycleAcrossDomains == [][Barred(2, MultiDomain)]_vars

NS7_UnknownStatesAreRefused == [][Is("set") /\ ~IsKnown => Failed /\ UNCHANGED View]_vars

NS8_NotSaveable ==
    [][/\ Is("set") /\ asked.save => FailsWith(NotSaveable) /\ UNCHANGED View
       /\ Is("get") /\ asked.select = 3 => ~Failed /\ got.value = 2 + 4]_vars

NS9_StatesSurviveResets == [][IsReset => state' = state]_vars

NS10_PowerCycleEndsOneState ==
    [][Is("power-cycle") => \A ns \in Namespaces :
        state'[ns] = IF state[ns] = 2 THEN 0 ELSE state[ns]]_vars

NS11_WritesAreRefused ==
    [][asked.op \in {"write", "write-zeroes"} /\ state[asked.ns] > 0 =>
        got.status = WriteProtected /\ UNCHANGED View]_vars

NS12_DeallocationIsRefused ==
    [][Is("deallocate") /\ state[asked.ns] > 0 => Failed /\ UNCHANGED View]_vars

NS13_ReadingAlwaysWorks ==
    [][/\ asked.op \in {"read", "verify", "hint", "flush"} => ~Failed /\ data' = data
       /\ Is("read") => got.data = data[asked.ns]
       /\ Is("compare") => got.status \in {Success, CompareFailure}
       /\ Is("compare") /\ data[asked.ns] # Unknown => (Failed <=> asked.image # data[asked.ns])]_vars

NS14_UnprotectedTakesWrites ==
    [][asked.op \in {"write", "write-zeroes", "deallocate"} /\ state[asked.ns] = 0 =>
        /\ ~Failed
        /\ Is("write") => data'[asked.ns] = asked.image
        /\ Is("write-zeroes") => data'[asked.ns] = Zeros]_vars

NS15_NamespacesAreIndependent ==
    [][asked.op \in {"set", "write", "write-zeroes", "deallocate"} =>
        \A ns \in Namespaces \ Named : Keeps(ns) /\ data'[ns] = data[ns]]_vars

\* The other properties hold for every port. This says outright what that implies.
NS16_EveryControllerEnforces ==
    [][/\ Is("write") /\ asked.port # 0 => (Failed <=> state[asked.ns] > 0)
       /\ Is("get") /\ asked.port # 0 /\ asked.select = 0 => got.value = state[asked.ns]]_vars

NS17_IdentifyShowsProtection ==
    [][Is("identify") => ~Failed /\ (got.protected <=> state[asked.ns] > 0)]_vars

NS18_FormatSparesTheProtected ==
    [][Is("format") =>
        IF \E ns \in Namespaces : state[ns] > 0 /\ (ns \in Named \/ asked.ses \in FormatsAll)
        THEN got.status = WriteProtected /\ UNCHANGED View
        ELSE ~Failed]_vars

NS19_SanitizeAndDeleteAreRefused ==
    [][\/ Is("sanitize") /\ (\E ns \in Namespaces : state[ns] > 0)
       \/ Is("delete") /\ (\E ns \in Named : state[ns] > 0)
       => got.status = WriteProtected /\ UNCHANGED View]_vars

NS20_BroadcastSetsAll ==
    [][/\ Is("get") /\ asked.ns = All => got.status = InvalidNamespace
       /\ Is("set") /\ asked.ns = All =>
              IF MultiDomain THEN FailsWith(InvalidField) /\ UNCHANGED View
              ELSE ~Failed => \A ns \in Namespaces : state'[ns] = asked.value]_vars

NS21_OnlyTheKeySetsTheBits ==
    [][/\ Is("write-config") /\ asked.wrong = "nothing" => got.result = "00"
       /\ Is("write-config") /\ asked.wrong = "MAC" => got.result = "02"
       /\ Is("write-config") => allowed' = IF got.result = "00" THEN asked.allow ELSE allowed
       /\ Is("read-config") => got.allow = allowed
       /\ IsEvent /\ (Is("controller-reset") => asked.port = 0) => 2 \notin allowed'
       /\ ~IsEvent /\ ~Is("write-config") => allowed' = allowed]_vars

NS22_NoCriticalWarning == [][Is("health") => ~got.readOnly]_vars

NS23_ProtectedDataLasts ==
    [][\A ns \in Namespaces : state[ns] > 0 => data'[ns] = data[ns]]_vars

-----------------------------------------------------------------------------
OPEN1_OnlyRefusalsThatApply == [][Is("set") /\ Failed => Grounds(got.status)]_vars

OPEN19_SameStateAgainKeepsIt ==
    [][Is("set") => \A ns \in Named : ~Changes(ns) => Keeps(ns)]_vars

OPEN20_AskingChangesNothing == [][Is("get") => UNCHANGED View]_vars

OPEN21_OnlyABroadcastTakesEffectInPart ==
    [][Is("set") /\ Failed => \A ns \in Namespaces :
        Keeps(ns) \/ (asked.ns = All /\ state'[ns] = asked.value)]_vars

OPEN22_EventsSetNoBit == [][IsEvent => allowed' \subseteq allowed]_vars

OPEN23_OnlyCachedDataIsLost ==
    [][IsEvent => \A ns \in Namespaces : cached[ns] \/ data'[ns] = data[ns]]_vars

OPEN24_OnlyAWrongCounterIsACounterFailure ==
    [][Is("write-config") /\ got.result = "03" => asked.wrong = "counter"]_vars

AllNamespaceRules ==
    /\ NS1_SetMovesToTheState /\ NS2_GetReportsTheState /\ NS3_LastingStatesCannotBeLeft
    /\ NS4_UntilPowerCycleNeedsItsBit /\ NS5_PermanentNeedsItsBit
    /\ NS6_NoUntilPowerCycleAcrossDomains /\ NS7_UnknownStatesAreRefused /\ NS8_NotSaveable
    /\ NS9_StatesSurviveResets /\ NS10_PowerCycleEndsOneState /\ NS11_WritesAreRefused
    /\ NS12_DeallocationIsRefused /\ NS13_ReadingAlwaysWorks /\ NS14_UnprotectedTakesWrites
    /\ NS15_NamespacesAreIndependent /\ NS16_EveryControllerEnforces
    /\ NS17_IdentifyShowsProtection /\ NS18_FormatSparesTheProtected
    /\ NS19_SanitizeAndDeleteAreRefused /\ NS20_BroadcastSetsAll /\ NS21_OnlyTheKeySetsTheBits
    /\ NS22_NoCriticalWarning /\ NS23_ProtectedDataLasts
    /\ OPEN1_OnlyRefusalsThatApply /\ OPEN19_SameStateAgainKeepsIt /\ OPEN20_AskingChangesNothing
    /\ OPEN21_OnlyABroadcastTakesEffectInPart /\ OPEN22_EventsSetNoBit
    /\ OPEN23_OnlyCachedDataIsLost /\ OPEN24_OnlyAWrongCounterIsACounterFailure
=============================================================================
