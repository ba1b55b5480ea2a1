/*
 * The write protection states of two Boot Partitions, under Set Features (NVMe Base 5.2.26.1.36
 * and 8.1.3.3.1) and under RPMB (revision 2.1, 8.1.3.3.2, 8.1.3.3.3 and 8.1.21).
 *
 * Left out: images and downloads (update.als), other arrangements of controllers (sharing.als),
 * and the RPMB key, MAC and counter. Every configuration write here is authentic.
 *
 * No fact constrains the steps. A scenario asks for a `behaviour`, which starts at power-on. A
 * check looks at one step from any state that meets `invariant`, and because that invariant is
 * inductive, the claim holds in behaviours of any length.
 */
module protection

// No `enum` is used: each would bring in an ordering that slows every command.
abstract sig Partition {}
one sig BP0, BP1 extends Partition {}

abstract sig Lock {}
one sig Unlocked, Locked, LockedUntilPowerCycle extends Lock {}

abstract sig Controller {}
one sig First, Second extends Controller {}

abstract sig Profile {}
one sig Features, Shared, MultiDomain, Rpmb, Both extends Profile {}

one sig Device {
  profile: one Profile,
  var lock: Partition -> one Lock
}

// Holds the device once RPMB protection is enabled.
var sig UnderRpmb in Device {}

pred hasSetFeatures { Device.profile != Rpmb }
pred hasRpmb { Device.profile in Rpmb + Both }
fun controllers: set Controller { Device.profile in Shared + MultiDomain => Controller else First }

abstract sig Kind {}
one sig SetFeatures, GetFeatures, WriteConfiguration, Write, Read,
  ControllerReset, SubsystemReset, PowerCycle extends Kind {}

abstract sig Flag {}
one sig Save, ReservedBits, Enable extends Flag {}

// A state's request and response label the step that leaves it. Unused arguments are empty.
one sig Request {
  var kind: one Kind,
  var via: lone Controller,
  var flags: set Flag,
  var field: Partition -> lone Int,  // Set Features: the two fields of CDW11
  var select: lone Int,              // Get Features
  var named: set Partition           // the partition read or written, or the lock bits that are set
}

abstract sig Status {}
// 0/00, 0/02, 1/0D, 1/0E and 1/1E
one sig Success, InvalidField, NotSaveable, NotChangeable, WriteProhibited extends Status {}
// The RPMB results 00, 05 and 08
one sig RpmbOk, RpmbWriteFailure, RpmbInvalidBlock extends Status {}

abstract sig Capability {}
one sig Saveable, PerNamespace, Changeable extends Capability {}

one sig Response {
  var status: lone Status,               // a reset or power cycle has none
  var reported: Partition -> lone Int,   // Get Features: the two fields of DW0
  var capabilities: set Capability       // Get Features with select 3
}

// The partitions whose contents the step replaces. What they hold does not matter here.
var sig Rewritten in Partition {}

fun threeBits: set Int { 0 + 1 + 2 + 3 + 4 + 5 + 6 + 7 }
fun code: Lock -> Int { Unlocked -> 1 + Locked -> 2 + LockedUntilPowerCycle -> 3 }
fun held[l: Lock]: set Partition { Device.lock.l }
fun asking[values: set Int]: set Partition { Request.field.values }

pred wellFormed {
  let k = Request.kind {
    k in SubsystemReset + PowerCycle => no Request.via else one Request.via
    Request.via in controllers
    Request.flags in (SetFeatures -> (Save + ReservedBits) + WriteConfiguration -> Enable)[k]
    k = SetFeatures => asking[threeBits] = Partition else no Request.field
    k = GetFeatures => one Request.select & threeBits else no Request.select
    k in Write + Read => one Request.named else (k = WriteConfiguration or no Request.named)
  }
}

pred answer[s: set Status] {
  Response.status = s and no Response.reported and no Response.capabilities
}

pred locksKept { lock' = lock }
pred controlKept { UnderRpmb' = UnderRpmb }
pred nothingChanges { locksKept and controlKept and no Rewritten }

// ---- Set Features ----

fun malformed: set Partition { asking[4 + 5 + 6 + 7] }  // WP-5, WP-6

// Any field but 0 asks for a change, even a malformed one, so both errors can apply to it.
fun forbidden: set Partition {
  held[LockedUntilPowerCycle] - asking[0 + 3]                 // WP-7
  + (some UnderRpmb => Partition - asking[0] else none)       // WP-10
  + (Device.profile = MultiDomain => asking[3] else none)     // WP-11
}

fun redundant: set Partition { held[LockedUntilPowerCycle] & asking[3] }  // OPEN-2

// The errors that the device may report when it declines to change the given partitions.
fun errors[declined: set Partition]: set Status {
  (Save in Request.flags => NotSaveable else none)            // WP-12
  + (some malformed => InvalidField else none)
  + (ReservedBits in Request.flags => InvalidField else none) // OPEN-4
  + (some declined => NotChangeable else none)
}

// A field of 0 is the code of no state, so it overrides nothing.
pred apply[ps: set Partition] {
  Device.lock' = Device.lock ++ ps <: Request.field.~code  // WP-2, WP-3
}

pred accept {
  Save not in Request.flags and no malformed + forbidden
  answer[Success] and apply[Partition]
}

pred applyTheRest[refused: set Partition] {
  Save not in Request.flags and some refused and apply[Partition - refused]
}

// Declining as much as OPEN-2 allows takes in every outcome of declining less.
pred refuse {
  some s: errors[forbidden + redundant] | answer[s]             // OPEN-1
  locksKept or applyTheRest[malformed + forbidden + redundant]  // OPEN-3
}

pred setFeatures {
  Request.kind = SetFeatures and hasSetFeatures
  accept or refuse
  controlKept and no Rewritten
}

// ---- Get Features ----

pred report[values: Partition -> Int, bits: set Capability] {
  Response.status = Success and Response.reported = values and Response.capabilities = bits
}

fun current: Partition -> Int {
  some UnderRpmb => Partition -> 4 else Device.lock.code  // WP-9, WP-4
}

pred reportDefault {
  report[Partition -> 2, none]                            // WP-13
    or (some UnderRpmb and report[Partition -> 4, none])  // OPEN-5
}

pred getFeatures {
  Request.kind = GetFeatures and hasSetFeatures
  Request.select = 0 implies report[current, none]
  Request.select in 1 + 2 implies reportDefault
  Request.select = 3 implies report[none -> none, Changeable]     // WP-13
  Request.select in 4 + 5 + 6 + 7 implies answer[InvalidField]    // WP-18
  nothingChanges
}

pred unknownFeature {
  Request.kind in SetFeatures + GetFeatures and not hasSetFeatures
  answer[InvalidField] or (Save in Request.flags and answer[NotSaveable])  // WP-17
  nothingChanges
}

// ---- RPMB ----

fun configurationResult: Status {
  Enable in Request.flags
    => (some held[LockedUntilPowerCycle] => RpmbWriteFailure else RpmbOk)  // RP-2
  else some UnderRpmb => RpmbInvalidBlock      // RP-3
  else some Request.named => RpmbWriteFailure  // RP-4
  else RpmbOk
}

pred followLockBits {
  some UnderRpmb' and Device.lock' = Partition -> Unlocked ++ Request.named -> Locked  // RP-1
}

pred writeConfiguration {
  Request.kind = WriteConfiguration and hasRpmb
  answer[configurationResult]
  (Enable in Request.flags and Response.status = RpmbOk) => followLockBits
  else (locksKept and controlKept)
  no Rewritten
}

// ---- Contents, resets and power ----

// The controllers of a profile share both partitions, so it does not matter which one is asked.
pred writable { Request.named in held[Unlocked] }  // WP-15, WP-16

// A download of a whole image and the commit that follows it.
pred write {
  Request.kind = Write
  writable => (answer[Success] and Rewritten = Request.named)
  else (answer[WriteProhibited] and no Rewritten)
  locksKept and controlKept
}

pred read {
  Request.kind = Read
  answer[Success]  // WP-14
  nothingChanges
}

pred reset {
  Request.kind in ControllerReset + SubsystemReset
  answer[none]
  some UnderRpmb => Device.lock' = Partition -> Locked else locksKept  // RP-5, WP-8
  controlKept and no Rewritten
}

fun lockAtPowerOn: Lock {
  (hasSetFeatures or some UnderRpmb) => Locked else Unlocked  // WP-1, RP-7
}

// Every domain loses power together. sharing.als cycles them one at a time.
pred powerCycle {
  Request.kind = PowerCycle
  answer[none]
  Device.lock' = Partition -> lockAtPowerOn
  controlKept and no Rewritten
}

pred init { no UnderRpmb and Device.lock = Partition -> lockAtPowerOn }

pred event {
  wellFormed
  setFeatures or getFeatures or unknownFeature or writeConfiguration
    or write or read or reset or powerCycle
}

pred behaviour { init and always event }

// Exactly the reachable states.
pred invariant {
  some UnderRpmb implies hasRpmb
  (some UnderRpmb or Device.profile = MultiDomain) implies no held[LockedUntilPowerCycle]
  no UnderRpmb and not hasSetFeatures implies held[Unlocked] = Partition
}

pred anyStep { invariant and event }

// ---- Scenarios ----
// Each has few enough instances for all of them to be replayed. The last step closes the loop.

pred scenario { behaviour and always Request.via in First }

pred sets[p: Partition, value: Int, s: Status] {
  Request.field = Partition -> 0 ++ p -> value and no Request.flags and Response.status = s
}
pred configures[enable: set Flag, bits: set Partition, s: Status] {
  Request.kind = WriteConfiguration and Request.flags = enable and Request.named = bits
  Response.status = s
}
pred writes[p: Partition, s: Status] {
  Request.kind = Write and Request.named = p and Response.status = s
}
pred reads[p: Partition] { Request.kind = Read and Request.named = p }
pred gets[s: Int] { Request.select = s }
pred resets { Request.kind in ControllerReset + SubsystemReset }
pred cycles { Request.kind = PowerCycle }

run Scenario_UnlockWriteAndLock {
  scenario and some p: Partition {
    sets[p, 1, Success]; resets; writes[p, Success];
    sets[p, 2, Success]; writes[p, WriteProhibited]; reads[p]
  }
} for exactly 6 steps expect 1

run Scenario_LockedUntilPowerCycle {
  scenario and some p: Partition {
    sets[p, 3, Success]; resets; sets[p, 1, NotChangeable];
    cycles; sets[p, 1, Success]; writes[p, Success]
  }
} for exactly 6 steps expect 1

run Scenario_OtherControllerEnforcesTheLock {
  behaviour and some p: Partition, disj c, d: Controller {
    sets[p, 1, Success]; writes[p, Success]; sets[p, 2, Success]; writes[p, WriteProhibited]
    Request.via = c; Request.via = d; Request.via = d; Request.via = c
  }
} for exactly 4 steps expect 1

run Scenario_MultiDomainRefusesLockUntilPowerCycle {
  scenario and Device.profile = MultiDomain and some p: Partition {
    sets[p, 1, Success]; sets[p, 3, NotChangeable]; gets[0]; writes[p, Success]
  }
} for exactly 4 steps expect 1

run Scenario_ResetLocksUnderRpmb {
  scenario and some p: Partition {
    configures[Enable, Partition - p, RpmbOk]; writes[p, Success]; resets;
    configures[none, none, RpmbInvalidBlock]; writes[p, WriteProhibited]; reads[p]
  }
} for exactly 6 steps expect 1

run Scenario_HandOverWaitsForPowerCycle {
  scenario and some p: Partition {
    sets[p, 3, Success]; configures[Enable, none, RpmbWriteFailure]; cycles;
    configures[Enable, none, RpmbOk]; gets[0]; sets[p, 2, NotChangeable]
  }
} for exactly 6 steps expect 1

run Scenario_WritableUntilEnabled {
  scenario and some p: Partition {
    configures[none, p, RpmbWriteFailure]; cycles; writes[p, Success];
    configures[Enable, p, RpmbOk]; writes[p, WriteProhibited]
  }
} for exactly 5 steps expect 1

run Scenario_RefusedCommandsChangeNothing {
  scenario and hasSetFeatures and some p: Partition {
    (Request.flags = Save and asking[1] = Partition);
    sets[p, 4, InvalidField]; gets[0]; gets[1]; gets[3]; gets[4]
  }
} for exactly 6 steps expect 1

// ---- Each outcome of an open point can occur ----

pred ends[s: Status] { anyStep and hasSetFeatures and Response.status = s }

pred threeErrors {
  Save in Request.flags and some asking[4] and some asking[1] & held[LockedUntilPowerCycle]
}
run OPEN1_NotSaveable { threeErrors and ends[NotSaveable] } for exactly 2 steps expect 1
run OPEN1_InvalidField { threeErrors and ends[InvalidField] } for exactly 2 steps expect 1
run OPEN1_NotChangeable { threeErrors and ends[NotChangeable] } for exactly 2 steps expect 1

pred repeatsTheLock { no Request.flags and asking[3] & held[LockedUntilPowerCycle] = Partition }
run OPEN2_Accepted { repeatsTheLock and ends[Success] } for exactly 2 steps expect 1
run OPEN2_Refused { repeatsTheLock and ends[NotChangeable] } for exactly 2 steps expect 1

pred halfAcceptable {
  no UnderRpmb and no Request.flags and some asking[1] & held[Locked] and some asking[4]
  ends[InvalidField]
}
run OPEN3_NothingChanges { halfAcceptable and lock' = lock } for exactly 2 steps expect 1
run OPEN3_OneFieldTakesEffect { halfAcceptable and lock' != lock } for exactly 2 steps expect 1

pred onlyReservedBits { Request.flags = ReservedBits and asking[0] = Partition }
run OPEN4_Ignored { onlyReservedBits and ends[Success] } for exactly 2 steps expect 1
run OPEN4_Refused { onlyReservedBits and ends[InvalidField] } for exactly 2 steps expect 1

pred defaultUnderRpmb[value: Int] {
  some UnderRpmb and gets[1] and ends[Success] and Response.reported = Partition -> value
}
run OPEN5_ReportsRpmb { defaultUnderRpmb[4] } for exactly 2 steps expect 1
run OPEN5_ReportsLocked { defaultUnderRpmb[2] } for exactly 2 steps expect 1

// ---- The invariant is inductive ----

assert InvariantHoldsAtPowerOn { init implies invariant }
check InvariantHoldsAtPowerOn for exactly 1 steps expect 0

assert InvariantIsPreserved { anyStep implies after invariant }
check InvariantIsPreserved for exactly 2 steps expect 0

// ---- The rules ----
// They speak of the state, the request and the response, and call no part of an event.

pred featureStep[k: Kind] { anyStep and Request.kind = k and Device.profile != Rpmb }
pred configurationStep { anyStep and Request.kind = WriteConfiguration }
pred failed { some Response.status & (InvalidField + NotSaveable + NotChangeable) }
pred stays[ps: set Partition] { ps <: Device.lock' = ps <: Device.lock }
pred untouched { stays[Partition] and UnderRpmb' = UnderRpmb }
fun was[p: Partition]: Lock { Device.lock[p] }
fun becomes[p: Partition]: Lock { Device.lock'[p] }
fun asked[p: Partition]: lone Int { Request.field[p] }

// No rule or open point lets the device object to this field.
pred acceptable[p: Partition] {
  asked[p] = 0 or {
    asked[p] in 1 + 2 or (asked[p] = 3 and Device.profile != MultiDomain)
    was[p] != LockedUntilPowerCycle and no UnderRpmb
  }
}

pred obeyed[p: Partition] {
  asked[p] = 1 implies becomes[p] = Unlocked
  asked[p] = 2 implies becomes[p] = Locked
  asked[p] = 3 implies becomes[p] = LockedUntilPowerCycle
}

// The field is refused, with the given status unless something else is wrong too (OPEN-1).
pred refusedWith[p: Partition, s: Status] {
  failed and stays[p]
  no Request.flags and acceptable[Partition - p] and
    (asked[p] < 4 or (was[p] != LockedUntilPowerCycle and no UnderRpmb)) implies Response.status = s
}

assert WP1_PowerCycleLocksBoth {
  Device.profile != Rpmb and init implies Device.lock = Partition -> Locked
  featureStep[PowerCycle] implies Device.lock' = Partition -> Locked
}
check WP1_PowerCycleLocksBoth for exactly 2 steps expect 0

assert WP2_FieldsSetTheStates {
  featureStep[SetFeatures] and no Request.flags and acceptable[BP0] and acceptable[BP1]
    implies Response.status = Success
  featureStep[SetFeatures] and Response.status = Success implies obeyed[BP0] and obeyed[BP1]
}
check WP2_FieldsSetTheStates for exactly 2 steps expect 0

assert WP3_ZeroLeavesAPartitionAlone {
  all p: Partition | anyStep and asked[p] = 0 implies stays[p]
}
check WP3_ZeroLeavesAPartitionAlone for exactly 2 steps expect 0

assert WP4_GetReportsBothStates {
  featureStep[GetFeatures] and Request.select = 0 and no UnderRpmb implies {
    Response.status = Success and untouched
    all p: Partition |
      Response.reported[p] = (was[p] = Unlocked => 1 else was[p] = Locked => 2 else 3)
  }
}
check WP4_GetReportsBothStates for exactly 2 steps expect 0

assert WP5_FourIsInvalid {
  all p: Partition | featureStep[SetFeatures] and asked[p] = 4 implies refusedWith[p, InvalidField]
}
check WP5_FourIsInvalid for exactly 2 steps expect 0

assert WP6_ReservedValuesAreInvalid {
  all p: Partition | featureStep[SetFeatures] and asked[p] > 4 implies refusedWith[p, InvalidField]
}
check WP6_ReservedValuesAreInvalid for exactly 2 steps expect 0

assert WP7_OnlyAPowerCycleEndsTheLock {
  all p: Partition | anyStep and was[p] = LockedUntilPowerCycle implies {
    Request.kind = PowerCycle or stays[p]
    (asked[p] = 1 or asked[p] = 2) implies refusedWith[p, NotChangeable]
  }
}
check WP7_OnlyAPowerCycleEndsTheLock for exactly 2 steps expect 0

assert WP8_StatesSurviveReset {
  anyStep and Request.kind in ControllerReset + SubsystemReset and no UnderRpmb implies untouched
}
check WP8_StatesSurviveReset for exactly 2 steps expect 0

assert WP9_GetReportsRpmbControl {
  featureStep[GetFeatures] and Request.select = 0 and some UnderRpmb
    implies Response.status = Success and Response.reported = Partition -> 4
}
check WP9_GetReportsRpmbControl for exactly 2 steps expect 0

assert WP10_SetChangesNothingUnderRpmb {
  all p: Partition | featureStep[SetFeatures] and some UnderRpmb and asked[p] != 0
    implies refusedWith[p, NotChangeable] and untouched
}
check WP10_SetChangesNothingUnderRpmb for exactly 2 steps expect 0

assert WP11_MultiDomainRefusesLockUntilPowerCycle {
  all p: Partition | anyStep and Device.profile = MultiDomain and asked[p] = 3
    implies refusedWith[p, NotChangeable]
}
check WP11_MultiDomainRefusesLockUntilPowerCycle for exactly 2 steps expect 0

assert WP12_SaveIsRefused {
  featureStep[SetFeatures] and Save in Request.flags implies {
    failed and untouched
    Request.flags = Save and acceptable[BP0] and acceptable[BP1]
      implies Response.status = NotSaveable
  }
}
check WP12_SaveIsRefused for exactly 2 steps expect 0

assert WP13_DefaultIsLockedAndFeatureIsChangeable {
  featureStep[GetFeatures] implies {
    Request.select in 1 + 2 and no UnderRpmb
      implies Response.status = Success and Response.reported = Partition -> 2
    Request.select = 3 implies Response.status = Success and Response.capabilities = Changeable
  }
}
check WP13_DefaultIsLockedAndFeatureIsChangeable for exactly 2 steps expect 0

assert WP14_ReadsSucceedInEveryState {
  anyStep and Request.kind = Read implies Response.status = Success and untouched
}
check WP14_ReadsSucceedInEveryState for exactly 2 steps expect 0

assert WP15_OnlyUnlockedContentsChange {
  all p: Rewritten | anyStep implies was[p] = Unlocked
}
check WP15_OnlyUnlockedContentsChange for exactly 2 steps expect 0

assert WP16_EveryControllerEnforcesTheState {
  all c: Controller | anyStep and Request.kind = Write and Request.via = c
    implies Response.status = (was[Request.named] = Unlocked => Success else WriteProhibited)
}
check WP16_EveryControllerEnforcesTheState for exactly 2 steps expect 0

assert WP17_FeatureIsUnknownWithoutTheMechanism {
  anyStep and Device.profile = Rpmb and Request.kind in SetFeatures + GetFeatures implies {
    Response.status = InvalidField or (Save in Request.flags and Response.status = NotSaveable)
    untouched
  }
}
check WP17_FeatureIsUnknownWithoutTheMechanism for exactly 2 steps expect 0

assert WP18_ReservedSelectIsInvalid {
  anyStep and Request.select > 3 implies Response.status = InvalidField
}
check WP18_ReservedSelectIsInvalid for exactly 2 steps expect 0

assert RP1_EnablingHandsOverForGood {
  configurationStep and Enable in Request.flags and no held[LockedUntilPowerCycle] implies {
    Response.status = RpmbOk and some UnderRpmb'
    all p: Partition | becomes[p] = (p in Request.named => Locked else Unlocked)
  }
  anyStep and UnderRpmb' != UnderRpmb implies no UnderRpmb and Enable in Request.flags
}
check RP1_EnablingHandsOverForGood for exactly 2 steps expect 0

assert RP2_LockUntilPowerCycleBlocksEnabling {
  configurationStep and Enable in Request.flags and some held[LockedUntilPowerCycle]
    implies Response.status = RpmbWriteFailure and untouched
}
check RP2_LockUntilPowerCycleBlocksEnabling for exactly 2 steps expect 0

assert RP3_DisablingIsRefused {
  configurationStep and some UnderRpmb and no Request.flags
    implies Response.status = RpmbInvalidBlock and untouched
}
check RP3_DisablingIsRefused for exactly 2 steps expect 0

assert RP4_LockBitsNeedTheEnableBit {
  configurationStep and no UnderRpmb and no Request.flags
    implies Response.status = (some Request.named => RpmbWriteFailure else RpmbOk) and untouched
}
check RP4_LockBitsNeedTheEnableBit for exactly 2 steps expect 0

assert RP5_ResetLocksBothUnderRpmb {
  anyStep and some UnderRpmb and Request.kind in ControllerReset + SubsystemReset + PowerCycle
    implies Device.lock' = Partition -> Locked
}
check RP5_ResetLocksBothUnderRpmb for exactly 2 steps expect 0

assert RP7_WritableUntilEnabled {
  Device.profile = Rpmb implies {
    init implies Device.lock = Partition -> Unlocked
    anyStep and no UnderRpmb' implies Device.lock' = Partition -> Unlocked
    anyStep and no UnderRpmb and Request.kind = Write implies Rewritten = Request.named
  }
}
check RP7_WritableUntilEnabled for exactly 2 steps expect 0

// ---- The limits of the open points ----

assert OPEN1_ReportedErrorApplies {
  featureStep[SetFeatures] implies {
    Response.status = Success or failed
    Response.status = NotSaveable implies Save in Request.flags
    Response.status = InvalidField
      implies (ReservedBits in Request.flags or some p: Partition | asked[p] > 3)
    Response.status = NotChangeable implies some p: Partition {
      asked[p] != 0
      some UnderRpmb or was[p] = LockedUntilPowerCycle
        or (asked[p] = 3 and Device.profile = MultiDomain)
    }
  }
}
check OPEN1_ReportedErrorApplies for exactly 2 steps expect 0

assert OPEN2_RepeatingTheLockKeepsIt {
  all p: Partition | anyStep and was[p] = LockedUntilPowerCycle and asked[p] = 3 implies {
    stays[p]
    no Request.flags and acceptable[Partition - p]
      implies some Response.status & (Success + NotChangeable)
  }
}
check OPEN2_RepeatingTheLockKeepsIt for exactly 2 steps expect 0

assert OPEN3_FailedSetAppliesOnlyTheAcceptableField {
  all p: Partition | featureStep[SetFeatures] and failed and not stays[p]
    implies acceptable[p] and obeyed[p] and not acceptable[Partition - p]
}
check OPEN3_FailedSetAppliesOnlyTheAcceptableField for exactly 2 steps expect 0

assert OPEN4_ReservedBitsAreIgnoredOrInvalid {
  featureStep[SetFeatures] and Request.flags = ReservedBits and acceptable[BP0] and acceptable[BP1]
    implies (Response.status = Success or (Response.status = InvalidField and untouched))
}
check OPEN4_ReservedBitsAreIgnoredOrInvalid for exactly 2 steps expect 0

assert OPEN5_DefaultUnderRpmbIsRpmbOrLocked {
  featureStep[GetFeatures] and Request.select in 1 + 2 and some UnderRpmb
    implies Response.status = Success and some value: 2 + 4 | Response.reported = Partition -> value
}
check OPEN5_DefaultUnderRpmbIsRpmbOrLocked for exactly 2 steps expect 0
