/*
 * NVMe Namespace Write Protection, for any abilities: the states of several namespaces, the control
 * bits in the RPMB, and which commands may change a namespace's blocks.
 *
 * Left out: what the blocks hold, the write cache, a second controller, and reading the state.
 *
 * No fact constrains the steps. A check looks at one step from any state that meets `invariant`.
 * That invariant is inductive, so the claim holds in behaviours of any length.
 */
module states

abstract sig Value {}
one sig NoProtect, Protect, UntilPowerCycle, Permanent, Reserved extends Value {}

sig Namespace { var state: one Value }
var sig Modified in Namespace {}  // by the step that leaves this state

abstract sig Ability {}
one sig MultiDomain, SaveAndSelect, FormatsAll, ErasesAll extends Ability {}

one sig Device {
  listed: set Value,     // in NWPC
  has: set Ability,
  var permits: set Value // the states whose control bit is 1
}

abstract sig Kind {}
one sig SetFeatures, Write, WriteZeroes, Deallocate, Read, Format, Sanitize, Delete, Configure,
  Reset, PowerCycle extends Kind {}

abstract sig Flag {}
one sig Save, Broadcast, SecureErase, Forged extends Flag {}

// A state's request and response label the step that leaves it. Unused arguments are empty.
one sig Request {
  var kind: one Kind,
  var flags: set Flag,
  var named: lone Namespace,
  var values: set Value  // the state that is asked for, or the control bits that are 1
}

abstract sig Status {}
one sig Success, InvalidField, WriteProtected, NotSaveable, NotChangeable, Failed, BadMac
  extends Status {}
one sig Response { var status: lone Status }

fun lasting: set Value { UntilPowerCycle + Permanent }
fun guarded: set Namespace { Namespace - state.NoProtect }
fun addressed: set Namespace { Broadcast in Request.flags implies Namespace else Request.named }

pred device { NoProtect + Protect in Device.listed and Reserved not in Device.listed }
pred invariant {
  device and Namespace.state in Device.listed and Device.permits in Device.listed & lasting
}
pred init { device and Namespace.state in NoProtect and no Device.permits }

pred takes[allowedFlags: set Flag] {
  Request.flags in allowedFlags
  some Request.named iff Broadcast not in Request.flags
}
pred bare { no Request.flags + Request.named }
pred keepsStates { state' = state and Device.permits' = Device.permits }
pred refuse[s: Status] { Response.status = s and no Modified }

// ---- Set Features ----

// The statuses with which one namespace must refuse the value.
fun objections[n: Namespace]: set Status {
  let v = Request.values |
    (v not in Device.listed implies Failed else none) +
    (v != n.state and (
      n.state in lasting
      or v in (Device.listed & lasting) - Device.permits
      or (v in Device.listed & UntilPowerCycle and MultiDomain in Device.has)
    ) implies NotChangeable else none)
}

// The same for the whole command.
fun malformed: set Status {
  (Save in Request.flags implies NotSaveable else none) +
  (Save in Request.flags and SaveAndSelect not in Device.has implies InvalidField else none) +
  (Broadcast in Request.flags and MultiDomain in Device.has implies InvalidField else none)
}

pred setFeatures {
  Request.kind = SetFeatures and takes[Save + Broadcast] and one Request.values
  no Modified and Device.permits' = Device.permits
  let must = malformed + { s: Status | some n: addressed | s in objections[n] },
      may = (some addressed.state & lasting & Request.values implies NotChangeable else none) {
    no must and Response.status = Success and state' = state ++ addressed -> Request.values
    or {
      some Response.status & (must + may)
      all n: Namespace | n.state' = n.state or
        (Broadcast in Request.flags and no malformed + objections[n] and n.state' = Request.values)
    }
  }
}

// ---- Commands for the blocks ----

pred modifies[scope: set Namespace, refusal: Status] {
  some scope & guarded implies refuse[refusal] else Response.status = Success and Modified = scope
}

pred io {
  takes[none] and no Request.values and keepsStates
  Request.kind in Write + WriteZeroes and modifies[addressed, WriteProtected]
  or Request.kind = Deallocate and modifies[addressed, Failed]
  or Request.kind = Read and Response.status = Success and no Modified
}

pred format {
  Request.kind = Format and takes[Broadcast + SecureErase] and no Request.values and keepsStates
  let wide = (SecureErase in Request.flags implies ErasesAll else FormatsAll) |
    modifies[wide in Device.has implies Namespace else addressed, WriteProtected]
}

// These two are described only where they must be refused.
pred destroy {
  no Request.values and keepsStates and refuse[WriteProtected]
  Request.kind = Sanitize and bare and some guarded
  or Request.kind = Delete and takes[Broadcast] and some addressed and addressed in guarded
}

// ---- The control bits, and events ----

pred configure {
  Request.kind = Configure and Request.flags in Forged and no Request.named
  some Device.listed & lasting and Request.values in Device.listed & lasting
  state' = state and no Modified
  Forged in Request.flags
    implies Response.status = BadMac and Device.permits' = Device.permits
    else Response.status = Success and Device.permits' = Request.values
}

pred event {
  bare and no Request.values and no Response.status and no Modified
  Device.permits' in Device.permits - UntilPowerCycle
  Request.kind = Reset and state' = state
  or Request.kind = PowerCycle and state' = state ++ state.UntilPowerCycle -> NoProtect
}

pred step { setFeatures or io or format or destroy or configure or event }
pred anyStep { invariant and step }
pred behaviour { init and always step }

// ---- The checks below are not empty ----

run EveryStateCanBeReached {
  behaviour and eventually Namespace.state = Protect + lasting
} for exactly 3 Namespace, 6 steps expect 1

run ABroadcastCanTakeEffectInPart {
  anyStep and Response.status = NotChangeable and state' != state
} for exactly 2 Namespace, 3 steps expect 1

// ---- The invariant is inductive ----

assert InvariantHoldsWhenNew { init implies invariant }
check InvariantHoldsWhenNew for 4 but exactly 1 steps expect 0

assert InvariantIsKept { anyStep implies after invariant }
check InvariantIsKept for 4 but exactly 2 steps expect 0

// ---- The rules ----
// They speak of the state, the request and the response, and call no part of a step.

pred stepOf[ks: set Kind] { anyStep and Request.kind in ks }

assert NS1_SuccessSetsTheState {
  stepOf[SetFeatures] and Response.status = Success implies addressed.state' in Request.values
}
check NS1_SuccessSetsTheState for 4 but exactly 2 steps expect 0

assert NS3_OnlyAPowerCycleEndsALastingState {
  anyStep implies all n: state.lasting | n.state' = n.state
    or (Request.kind = PowerCycle and n.state = UntilPowerCycle)
}
check NS3_OnlyAPowerCycleEndsALastingState for 4 but exactly 2 steps expect 0

assert NS4_LastingStatesNeedTheirBits {
  anyStep implies (state' - state)[Namespace] & lasting in Device.permits
}
check NS4_LastingStatesNeedTheirBits for 4 but exactly 2 steps expect 0

assert NS6_NeverUntilPowerCycleAcrossDomains {
  anyStep and MultiDomain in Device.has implies state'.UntilPowerCycle in state.UntilPowerCycle
}
check NS6_NeverUntilPowerCycleAcrossDomains for 4 but exactly 2 steps expect 0

assert NS9_AResetKeepsEveryState { stepOf[Reset] implies state' = state }
check NS9_AResetKeepsEveryState for 4 but exactly 2 steps expect 0

assert NS10_APowerCycleFreesOnlyOneState {
  stepOf[PowerCycle] implies state'.NoProtect = state.(NoProtect + UntilPowerCycle)
}
check NS10_APowerCycleFreesOnlyOneState for 4 but exactly 2 steps expect 0

assert NS11_NothingModifiesAProtectedNamespace { anyStep implies Modified.state in NoProtect }
check NS11_NothingModifiesAProtectedNamespace for 4 but exactly 2 steps expect 0

assert NS15_OtherNamespacesKeepTheirStates {
  stepOf[Kind - PowerCycle] implies all n: Namespace - addressed | n.state' = n.state
}
check NS15_OtherNamespacesKeepTheirStates for 4 but exactly 2 steps expect 0

assert NS21_OnlyAnAuthenticWriteOpensAGate {
  anyStep and some Device.permits' - Device.permits implies
    Request.kind = Configure and Forged not in Request.flags
}
check NS21_OnlyAnAuthenticWriteOpensAGate for 4 but exactly 2 steps expect 0

// ---- F-8 ----

run AGateCanOutlastAPowerCycle {
  stepOf[PowerCycle] and Permanent in Device.permits'
} for 2 but 3 steps expect 1
