-------------------------- MODULE ProtectionRules --------------------------
(***************************************************************************)
(* Each rule of write protection as a property of its own. None of them    *)
(* calls an operator of the actions that it checks.                        *)
(***************************************************************************)
EXTENDS Protection

IsReset == asked.op \in {"controller-reset", "subsystem-reset"}
IsSet == Is("set") /\ HasFeatures
IsGet(selects) == Is("get") /\ HasFeatures /\ asked.select \in selects

Value(bp) == <<asked.bp0, asked.bp1>>[bp + 1]
Means(value, state) ==
    <<value, state>> \in {<<1, Unlocked>>, <<2, Locked>>, <<3, LUPC>>}
SharedAcrossDomains == MultiDomain /\ \E a, b \in Ports : a # b

\* Whether the text gives grounds for answering Set Features with a status.
Grounds(status) ==
    \/ status = NotSaveable /\ asked.save
    \/ status = InvalidField /\ (asked.reserved \/ \E bp \in BP : Value(bp) >= 4)
    \/ status = NotChangeable /\ \E bp \in BP :
           \/ Value(bp) # 0 /\ (rpmb \/ lock[bp] = LUPC)
           \/ Value(bp) = 3 /\ MultiDomain

\* The command fails: with this status, unless another has grounds too.
FailsWith(status) ==
    got.status = status \/ (got.status # Success /\ Grounds(got.status))
Keeps(bp) == lock'[bp] = lock[bp]

-----------------------------------------------------------------------------
WP1_PowerCycleLocks ==
    /\ HasFeatures => lock = Both(Locked)
    /\ [][Is("power-cycle") /\ HasFeatures => lock' = Both(Locked)]_vars

WP2_FieldSelectsState ==
    [][IsSet =>
        /\ got.status = Success =>
               \A bp \in BP : Value(bp) \in 1..3 => Means(Value(bp), lock'[bp])
        /\ (~\E status \in {NotSaveable, InvalidField, NotChangeable} :
                Grounds(status)) => got.status = Success]_vars

WP3_ZeroLeavesAlone ==
    [][IsSet => \A bp \in BP : Value(bp) = 0 => Keeps(bp)]_vars

WP4_GetReportsStates ==
    [][IsGet({0}) /\ ~rpmb =>
        /\ got.status = Success
        /\ Means(got.value % 8, lock[0])
        /\ Means(got.value \div 8, lock[1])
        /\ lock' = lock]_vars

WP5_FourIsInvalid ==
    [][IsSet => \A bp \in BP :
        Value(bp) = 4 => FailsWith(InvalidField) /\ Keeps(bp)]_vars

WP6_ReservedValueIsInvalid ==
    [][IsSet => \A bp \in BP :
        Value(bp) \in 5..7 => FailsWith(InvalidField) /\ Keeps(bp)]_vars

WP7_LupcIsNotChangeable ==
    [][\A bp \in BP : lock[bp] = LUPC =>
        /\ IsSet /\ Value(bp) \in {1, 2} => FailsWith(NotChangeable)
        /\ ~Is("power-cycle") => Keeps(bp)]_vars

WP8_StatesSurviveReset == [][IsReset /\ ~rpmb => lock' = lock]_vars

WP9_GetReportsRpmb ==
    [][IsGet({0}) /\ rpmb => got = [status |-> Success, value |-> \h24]]_vars

WP10_RpmbIsNotChangeable ==
    [][IsSet /\ rpmb =>
        /\ (\E bp \in BP : Value(bp) \in 1..3) => FailsWith(NotChangeable)
        /\ lock' = lock /\ rpmb']_vars

WP11_NoLupcAcrossDomains ==
    [][SharedAcrossDomains => \A bp \in BP :
        /\ IsSet /\ Value(bp) = 3 => FailsWith(NotChangeable) /\ Keeps(bp)
        /\ lock'[bp] # LUPC]_vars

WP12_NotSaveable ==
    [][IsSet /\ asked.save => FailsWith(NotSaveable) /\ lock' = lock]_vars

WP13_DefaultsAndCapabilities ==
    [][/\ IsGet({1, 2}) /\ ~rpmb => got = [status |-> Success, value |-> \h12]
       /\ IsGet({3}) => got = [status |-> Success, value |-> \h4]]_vars

WP14_AlwaysReadable ==
    [][Is("read") => got = [status |-> Success, data |-> contents[asked.bp]]]_vars

WP15_LockedContentsStay ==
    [][\A bp \in BP : lock[bp] # Unlocked => contents'[bp] = contents[bp]]_vars

WP16_EveryControllerEnforces ==
    [][\A port \in Ports :
        /\ Is("write") /\ asked.port = port =>
               (got.status = Success <=> lock[asked.bp] = Unlocked)
        /\ Is("read-config") /\ asked.port = port /\ rpmb =>
               \A bp \in BP : bp \in got.block.locked <=> lock[bp] # Unlocked]_vars

WP17_UnsupportedFeatureIsInvalid ==
    [][~HasFeatures /\ (Is("get") \/ Is("set")) =>
        /\ got.status \in {InvalidField} \cup When(Is("set") /\ asked.save, {NotSaveable})
        /\ lock' = lock]_vars

WP18_ReservedSelectIsInvalid ==
    [][IsGet(4..7) => got.status = InvalidField]_vars

-----------------------------------------------------------------------------
(* An open point bounds the outcomes. That each of them does occur is      *)
(* checked on the state graph, by devices that take them.                  *)

OPEN1_OnlyErrorsThatApply ==
    [][IsSet /\ got.status # Success => Grounds(got.status)]_vars

OPEN2_LupcAgain ==
    [][IsSet /\ ~asked.save /\ ~asked.reserved => \A bp \in BP :
        lock[bp] = LUPC /\ Value(bp) = 3 /\ Value(Other(bp)) = 0 =>
            got.status \in {Success, NotChangeable} /\ lock' = lock]_vars

OPEN2_LupcWhereSharingIsUnknown ==
    [][IsSet /\ ~asked.save /\ ~asked.reserved /\ ~rpmb /\ ~SharedAcrossDomains => \A bp \in BP :
        lock[bp] # LUPC /\ Value(bp) = 3 /\ Value(Other(bp)) = 0 =>
            \/ got.status = Success /\ lock'[bp] = LUPC
            \/ got.status = NotChangeable /\ lock' = lock /\ MultiDomain]_vars

OPEN3_FailureChangesOnlyAGoodField ==
    [][IsSet /\ got.status # Success => \A bp \in BP : ~Keeps(bp) =>
        /\ Means(Value(bp), lock'[bp])
        /\ Value(Other(bp)) # 0 /\ Keeps(Other(bp))]_vars

OPEN4_ReservedBits ==
    [][(/\ IsSet /\ asked.reserved /\ ~asked.save
        /\ ~Grounds(NotChangeable) /\ \A bp \in BP : Value(bp) < 4)
       => got.status = Success \/ (got.status = InvalidField /\ lock' = lock)]_vars

OPEN5_DefaultsUnderRpmb ==
    [][IsGet({1, 2}) /\ rpmb =>
        got.status = Success /\ got.value \in {\h24, \h12}]_vars

-----------------------------------------------------------------------------
Refused(result) == got.result = result /\ lock' = lock /\ rpmb' = rpmb

RP1_EnablingIsForGood ==
    [][/\ rpmb => rpmb'
       /\ rpmb' /\ ~rpmb => Is("write-config") /\ asked.enable
       /\ Is("write-config") /\ asked.enable /\ LUPC \notin {lock[0], lock[1]} =>
              /\ got.result = RpmbOk /\ rpmb'
              /\ \A bp \in asked.locked : lock'[bp] = Locked
              /\ \A bp \in BP \ asked.locked : lock'[bp] = Unlocked]_vars

RP2_NoEnablingOverLupc ==
    [][Is("write-config") /\ asked.enable /\ LUPC \in {lock[0], lock[1]} =>
        Refused(WriteFailure)]_vars

RP3_NoDisabling ==
    [][Is("write-config") /\ rpmb /\ ~asked.enable => Refused(InvalidBlock)]_vars

RP4_NoLockBitBeforeEnabling ==
    [][Is("write-config") /\ ~rpmb /\ ~asked.enable /\ asked.locked # {} =>
        Refused(WriteFailure)]_vars

RP5_ResetLocksUnderRpmb ==
    [][rpmb /\ (IsReset \/ Is("power-cycle")) => lock' = Both(Locked)]_vars

RP7_WritableUntilEnabled == ~HasFeatures /\ ~rpmb => lock = Both(Unlocked)

RP10_BlockShowsStates ==
    [][Is("read-config") =>
        /\ got.block.enable = rpmb
        /\ got.block.locked = When(rpmb, {bp \in BP : lock[bp] # Unlocked})]_vars

UP3_WriteReplacesOnePartition ==
    [][Is("write") /\ lock[asked.bp] = Unlocked =>
        /\ got.status = Success
        /\ contents'[asked.bp] = asked.image
        /\ contents'[Other(asked.bp)] = contents[Other(asked.bp)]]_vars

UP4_LockedWriteIsProhibited ==
    [][Is("write") /\ lock[asked.bp] # Unlocked =>
        got.status = WriteProhibited /\ contents' = contents]_vars

-----------------------------------------------------------------------------
\* What the models check. TLC names the conjunct that fails.
AllProtectionRules ==
    /\ WP1_PowerCycleLocks
    /\ WP2_FieldSelectsState
    /\ WP3_ZeroLeavesAlone
    /\ WP4_GetReportsStates
    /\ WP5_FourIsInvalid
    /\ WP6_ReservedValueIsInvalid
    /\ WP7_LupcIsNotChangeable
    /\ WP8_StatesSurviveReset
    /\ WP9_GetReportsRpmb
    /\ WP10_RpmbIsNotChangeable
    /\ WP11_NoLupcAcrossDomains
    /\ WP12_NotSaveable
    /\ WP13_DefaultsAndCapabilities
    /\ WP14_AlwaysReadable
    /\ WP15_LockedContentsStay
    /\ WP16_EveryControllerEnforces
    /\ WP17_UnsupportedFeatureIsInvalid
    /\ WP18_ReservedSelectIsInvalid
    /\ OPEN1_OnlyErrorsThatApply
    /\ OPEN2_LupcAgain
    /\ OPEN2_LupcWhereSharingIsUnknown
    /\ OPEN3_FailureChangesOnlyAGoodField
    /\ OPEN4_ReservedBits
    /\ OPEN5_DefaultsUnderRpmb
    /\ RP1_EnablingIsForGood
    /\ RP2_NoEnablingOverLupc
    /\ RP3_NoDisabling
    /\ RP4_NoLockBitBeforeEnabling
    /\ RP5_ResetLocksUnderRpmb
    /\ RP10_BlockShowsStates
    /\ UP3_WriteReplacesOnePartition
    /\ UP4_LockedWriteIsProhibited
=============================================================================
