/*
 * The write protection of tape volumes that move among several drives (X3T10/96-179r0). Each drive
 * has any subset of the four bits of page 10h, and may be able to save the page.
 *
 * Left out: Unit Attentions, the layout of a parameter list, reading, spacing, filemarks, erasing,
 * and the order of a volume's records. A position is BOP0 or the end of the data.
 *
 * No fact constrains the steps. A scenario asks for a `behaviour`, which starts at the factory. A
 * check looks at one step from any state that meets `invariant`, and because that invariant is
 * inductive, the claim holds in behaviours of any length.
 */
module volumes

abstract sig Cause {}
one sig Tab extends Cause {}
abstract sig Bit extends Cause {}
one sig SWP, AssocWP, PerstWP, PermWP extends Bit {}

sig Record {}

sig Volume {
  var marks: set Cause,  // its tab, and the bits that are recorded on it
  var data: set Record
}

sig Drive {
  has: set Bit,          // the changeable mask
  var page: set Bit,     // the bits that the current page shows as 1
  var saved: set Bit,
  var holds: lone Volume
}
sig CanSave in Drive {}
var sig Mounted, PastBop in Drive {}

abstract sig Kind {}
one sig Insert, Remove, Load, Unload, Select, Write, Rewind, Reset, PowerCycle extends Kind {}

abstract sig Flag {}
one sig Save, TabSet extends Flag {}

// A state's request and response label the step that leaves it. Unused arguments are empty.
one sig Request {
  var kind: one Kind,
  var target: one Drive,
  var flags: set Flag,
  var inserted: lone Volume,
  var sent: set Bit,  // MODE SELECT: the bits that are 1
  var record: lone Record
}

abstract sig Status {}
// GOOD, 2/xx/xx and 2/04/03
one sig Good, NotReady, InterventionRequired extends Status {}
// 5/24/00, 5/26/00 and 7/3B/00
one sig InvalidCdbField, InvalidListField, PositioningError extends Status {}
// 7/27/00 to 7/27/05
one sig Protected, ByTab, BySwp, ByAssocWp, ByPerstWp, ByPermWp extends Status {}

one sig Response {
  var status: lone Status  // only a SCSI command has one
}

fun recordable: set Bit { PerstWP + PermWP }
fun naming: Cause -> Status {
  Tab -> ByTab + SWP -> BySwp + AssocWP -> ByAssocWp + PerstWP -> ByPerstWp + PermWP -> ByPermWp
}

// The drive that the request goes to, and the volume in it.
fun drive: Drive { Request.target }
fun volume: lone Volume { drive.holds }
pred ready { drive in Mounted }

pred wellFormed {
  let k = Request.kind {
    Request.flags in (Select -> Save + Insert -> TabSet)[k]
    k = Insert iff some Request.inserted
    k = Select or no Request.sent
    k = Write iff some Request.record
  }
}

pred answer[s: set Status] { Response.status = s }
pred answerAnyOf[ss: set Status] { some Response.status & ss }  // OPEN-1

// Each of these settles a whole relation, so every other drive and volume stays as it is.
pred show[bits: set Bit] { page' = page - drive -> Bit + drive -> bits }
pred mark[v: Volume, causes: set Cause] { marks' = marks - v -> Cause + v -> causes }
pred toBop { PastBop' = PastBop - drive }
pred positionKept { PastBop' = PastBop }
pred savedKept { saved' = saved }
pred mountsKept { holds' = holds and Mounted' = Mounted }
pred volumesKept { marks' = marks and data' = data }
pred settingsKept { page' = page and savedKept and marks' = marks }
pred nothingChanges { settingsKept and mountsKept and positionKept and data' = data }

// ---- Mounting and demounting ----

// A drive takes no notice of a recorded bit that it lacks.
fun recalled[v: set Volume]: set Bit { v.marks & drive.has }  // TP-7

pred mount[v: Volume] {
  Mounted' = Mounted + drive and toBop
  show[drive.page & SWP + recalled[v]]  // TP-5, TP-14
}

pred demount {
  Mounted' = Mounted - drive and toBop
  show[drive.page & SWP] or show[drive.page - AssocWP]  // TP-5, OPEN-15
}

pred insert {
  Request.kind = Insert and no volume and no holds.(Request.inserted)
  answer[none]
  holds' = holds + drive -> Request.inserted and mount[Request.inserted]
  mark[Request.inserted, Request.inserted.marks - Tab + (TabSet in Request.flags => Tab else none)]
  savedKept and data' = data
}

pred remove {
  Request.kind = Remove and some volume
  answer[none]
  holds' = holds - drive -> Volume and demount
  savedKept and volumesKept
}

pred load {
  Request.kind = Load
  no volume => (answer[NotReady] and nothingChanges)
  else ready => rewinds
  else (answer[Good] and mount[volume] and holds' = holds and savedKept and volumesKept)
}

pred unload {
  Request.kind = Unload
  ready => (answer[Good] and demount and holds' = holds and savedKept and volumesKept)
  else (answerAnyOf[NotReady + Good] and nothingChanges)  // OPEN-16
}

// ---- Writing and rewinding ----

fun active: set Cause { drive.page + volume.marks & Tab }
fun protectedBy[causes: set Cause]: set Status { Protected + causes.naming }

// A write at BOP0 discards every record, and one at the end of the data discards none.
pred store {
  data' = (drive in PastBop => data else data - volume -> Record) + volume -> Request.record
  PastBop' = PastBop + drive and settingsKept and mountsKept
}

pred write {
  Request.kind = Write
  not ready => (answerAnyOf[NotReady + (some active => protectedBy[active] else none)]  // TP-20
                and nothingChanges)
  else some active => (answerAnyOf[protectedBy[active]] and nothingChanges)  // TP-2
  else (answer[Good] and store)
}

pred rewinds { answer[Good] and toBop and settingsKept and mountsKept and data' = data }

pred rewind {
  Request.kind = Rewind
  ready => rewinds else (answer[NotReady] and nothingChanges)  // TP-3, TP-20
}

// ---- MODE SELECT ----

fun raised: set Bit { Request.sent - drive.page }
fun cleared: set Bit { drive.page - Request.sent }
fun changed: set Bit { raised + cleared }

// The bits that the page still shows of a volume that is no longer mounted.
fun stale: set Bit { ready => none else drive.page & recordable }

// The reasons for which the drive must refuse.
fun errors: set Status {
  (some changed - drive.has => InvalidListField else none)                            // TP-17
  + (Save in Request.flags and drive not in CanSave => InvalidCdbField else none)     // TP-17
  + (drive in PastBop and some changed & recordable => PositioningError else none)    // TP-8
  + (ready and PermWP in cleared => ByPermWp else none)                               // TP-10
  + (not ready and some raised - SWP => InterventionRequired else none)               // TP-11
}

// Recording a bit writes on the volume, so any other cause may stand in its way (OPEN-12).
fun recordingObjections: set Status {
  let causes = active + (Request.sent - recordable) |
    (ready and some b: changed & recordable | some causes - b) => protectedBy[causes] else none
}

// A drive may treat a stale bit as it would treat a volume's (OPEN-15).
fun staleObjections: set Status {
  (some stale & Request.sent => InterventionRequired else none)
  + (some stale & cleared => NotReady + PositioningError else none)
  + (PermWP in stale & cleared => ByPermWp else none)
}

pred recordChanges {
  mark[volume, volume.marks - (cleared & recordable) + raised & recordable]  // TP-4, TP-7
}

pred savePage { saved' = saved - drive -> Bit + drive -> (Request.sent & SWP) }  // TP-12

pred accept {
  no errors and answer[Good]
  show[Request.sent] or show[Request.sent + stale]  // OPEN-15
  ready => recordChanges else marks' = marks
  Save in Request.flags => savePage else savedKept
  mountsKept and positionKept and data' = data      // TP-6, TP-9
}

pred refuse {
  answerAnyOf[errors + recordingObjections + staleObjections] and nothingChanges  // TP-18
}

pred select { Request.kind = Select and (accept or refuse) }

// ---- Resets and power ----

pred restore[kept: set Bit] { show[drive.saved + kept] }  // TP-14

pred restartWithoutVolume { (restore[stale] or restore[none]) and positionKept }  // OPEN-15

pred reset {
  Request.kind = Reset and answer[none]
  ready => {
    restore[drive.page & recordable] or restore[drive.page - SWP]  // TP-19, OPEN-13
    positionKept or toBop                                          // OPEN-13
  } else restartWithoutVolume
  savedKept and mountsKept and volumesKept
}

pred powerCycle {
  Request.kind = PowerCycle and answer[none]
  ready => (restore[recalled[volume]] and toBop) else restartWithoutVolume  // TP-5, TP-19
  savedKept and mountsKept and volumesKept
}

pred init {
  no page and no saved and no holds and no Mounted and no PastBop
  no marks and no data
}

pred event {
  wellFormed
  insert or remove or load or unload or select or write or rewind or reset or powerCycle
}

pred behaviour { init and always event }

// It admits any position under any cause, as spacing would.
pred invariant {
  all v: Volume | lone holds.v and v.marks in Tab + recordable
  PastBop in Mounted and Mounted in holds.Volume
  all d: PastBop | some d.holds.data
  page in has and saved in has & CanSave -> SWP
  page.AssocWP in Mounted
  all d: Mounted | d.page & recordable = d.holds.marks & d.has
}

pred anyStep { invariant and event }

// ---- Scenarios ----
// Each has few enough instances for all of them to be replayed. The last step closes the loop.

pred scenario { behaviour and Drive.has = Bit and Drive in CanSave }

pred does[k: Kind] { Request.kind = k and no Request.flags and Response.status in Good }
pred inserts[v: Volume] { does[Insert] and Request.inserted = v }
pred insertsWithTab { Request.kind = Insert and Request.flags = TabSet }
pred selects[bits: set Bit, s: Status] {
  Request.kind = Select and no Request.flags and Request.sent = bits and Response.status = s
}
pred saves[bits: set Bit] { Request.flags = Save and Request.sent = bits and answer[Good] }
pred writes[s: Status] { Request.kind = Write and Response.status = s }

run Scenario_PermanentProtectionTravels {
  scenario and some disj v, w: Volume {
    inserts[v]; selects[PermWP, Good]; does[Remove]; inserts[w]; writes[Good];
    does[Remove]; inserts[v]; selects[none, ByPermWp]; writes[ByPermWp]
  }
} for exactly 1 Drive, exactly 2 Volume, exactly 1 Record, exactly 9 steps expect 1

run Scenario_AssociatedProtectionEndsWithTheMount {
  scenario and some v: Volume {
    inserts[v]; writes[Good]; selects[AssocWP, Good]; writes[ByAssocWp];
    does[Unload]; selects[AssocWP, InterventionRequired]; does[Load]; writes[Good]; does[Rewind]
  }
} for exactly 1 Drive, exactly 2 Volume, exactly 1 Record, exactly 9 steps expect 1

run Scenario_PersistentProtectionChangesAtBop {
  scenario and some v: Volume {
    inserts[v]; writes[Good]; selects[PerstWP, PositioningError]; does[Rewind];
    selects[PerstWP, Good]; does[PowerCycle]; writes[ByPerstWp]; selects[none, Good]
  }
} for exactly 1 Drive, exactly 2 Volume, exactly 1 Record, exactly 8 steps expect 1

run Scenario_CausesAreIndependent {
  scenario and some disj b, c: SWP + AssocWP {
    does[Insert]; selects[b, Good]; selects[b + c, Good]; selects[c, Good]; writes[c.naming]
  }
} for exactly 1 Drive, exactly 2 Volume, exactly 1 Record, exactly 5 steps expect 1

run Scenario_SavedSoftwareProtectionReturns {
  scenario and some k: Reset + PowerCycle {
    saves[SWP]; selects[none, Good]; does[k]; does[Insert]; writes[BySwp]
  }
} for exactly 1 Drive, exactly 1 Volume, exactly 1 Record, exactly 5 steps expect 1

run Scenario_TabOutlastsTheBits {
  scenario and some b: SWP + AssocWP {
    insertsWithTab; selects[b, Good]; selects[none, Good]; writes[ByTab]
  }
} for exactly 1 Drive, exactly 2 Volume, exactly 1 Record, exactly 4 steps expect 1

// ---- Several drives ----

run TP7_DriveWithoutTheBitOverwritesAPermanentVolume {
  behaviour and some v: Volume {
    inserts[v]; selects[PermWP, Good]; does[Remove]; inserts[v];
    (PermWP in v.marks and PermWP not in drive.has and v.data' != v.data)
  }
} for exactly 2 Drive, exactly 1 Volume, exactly 1 Record, exactly 6 steps expect 1

run LargestArrangementCanStep {
  anyStep and Mounted = Drive and data' != data
} for exactly 3 Drive, exactly 3 Volume, exactly 3 Record, exactly 2 steps expect 1

// ---- The invariant is inductive ----

assert InvariantHoldsAtTheFactory { init implies invariant }
check InvariantHoldsAtTheFactory for 3 but exactly 1 steps expect 0

assert InvariantIsPreserved { anyStep implies after invariant }
check InvariantIsPreserved for 3 but exactly 2 steps expect 0

// ---- The rules ----
// They speak of the state, the request and the response, and call no part of an event.

pred stepOf[ks: set Kind] { anyStep and Request.kind in ks }
pred succeeded { Response.status = Good }
pred failed { some Response.status - Good }
pred flips[b: Bit] { not (b in Request.sent iff b in drive.page) }

// The select is refused, with the given status unless it has more to object to (OPEN-1).
pred refusedWith[b: Bit, s: Status] {
  failed
  no Request.flags and b in drive.has and no drive.page - b and no Request.sent - b
    and Tab not in volume.marks and (drive not in PastBop or PermWP not in drive.page)
    implies Response.status = s
}

assert TP2_WritesSucceedExactlyWithoutACause {
  stepOf[Write] and drive in Mounted implies let causes = drive.page + (volume.marks & Tab) {
    no causes implies succeeded and Request.record in volume.data'
    some causes implies failed and data' = data and Response.status in Protected + causes.naming
  }
}
check TP2_WritesSucceedExactlyWithoutACause for 3 but exactly 2 steps expect 0

assert TP3_RewindWorksUnderEveryCause {
  stepOf[Rewind] and drive in Mounted implies succeeded and drive not in PastBop'
}
check TP3_RewindWorksUnderEveryCause for 3 but exactly 2 steps expect 0

assert TP4_NoCauseClearsAnother {
  stepOf[Select] implies {
    marks'.Tab = marks.Tab
    all b: Bit | not flips[b] implies page'.b = page.b and marks'.b = marks.b
  }
  stepOf[Insert] implies marks' :> Bit = marks :> Bit and page'.SWP = page.SWP
}
check TP4_NoCauseClearsAnother for 3 but exactly 2 steps expect 0

assert TP5_AssocNeverOutlivesItsMount {
  anyStep implies no marks'.AssocWP and all d: page'.AssocWP {
    d in Mounted & Mounted' and d.holds' = d.holds
    d = drive implies Request.kind != PowerCycle
    AssocWP in d.page or (d = drive and AssocWP in Request.sent)
  }
}
check TP5_AssocNeverOutlivesItsMount for 3 but exactly 2 steps expect 0

assert TP6_AssocChangesAtAnyPosition {
  stepOf[Select] and drive in Mounted and AssocWP in drive.has and no Request.flags
    and Request.sent - AssocWP = drive.page - AssocWP
    implies succeeded and drive.page' = Request.sent and PastBop' = PastBop
}
check TP6_AssocChangesAtAnyPosition for 3 but exactly 2 steps expect 0

assert TP7_RecordedBitsTravelWithTheVolume {
  anyStep implies all b: PerstWP + PermWP {
    all d: Mounted' & has.b | b in d.page' iff b in d.holds'.marks'
    all v: Volume | not (b in v.marks iff b in v.marks')
      implies Request.kind = Select and drive in Mounted and v = volume and flips[b]
  }
}
check TP7_RecordedBitsTravelWithTheVolume for 3 but exactly 2 steps expect 0

assert TP8_RecordedBitsChangeOnlyAtBop {
  all b: PerstWP + PermWP |
    stepOf[Select] and drive in PastBop and flips[b] implies refusedWith[b, PositioningError]
}
check TP8_RecordedBitsChangeOnlyAtBop for 3 but exactly 2 steps expect 0

assert TP9_RecordingEndsAtBop {
  stepOf[Select] and marks' != marks implies drive not in PastBop'
}
check TP9_RecordingEndsAtBop for 3 but exactly 2 steps expect 0

assert TP10_ClearingPermIsRefused {
  stepOf[Select] and drive in Mounted and PermWP in drive.page - Request.sent
    implies refusedWith[PermWP, ByPermWp]
}
check TP10_ClearingPermIsRefused for 3 but exactly 2 steps expect 0

// No drive at all clears the mark, so the claim applies again after every step.
assert TP10_PermanentVolumeNeverChanges {
  all v: marks.PermWP | anyStep implies {
    PermWP in v.marks'
    v.data' != v.data implies v = volume and PermWP not in drive.has
  }
}
check TP10_PermanentVolumeNeverChanges for 3 but exactly 2 steps expect 0

assert TP11_VolumeBitsNeedAVolume {
  all b: Request.sent - drive.page - SWP |
    stepOf[Select] and drive not in Mounted implies refusedWith[b, InterventionRequired]
}
check TP11_VolumeBitsNeedAVolume for 3 but exactly 2 steps expect 0

assert TP12_OnlySwpIsSaved {
  anyStep implies
    drive.saved' = (Save in Request.flags and succeeded => Request.sent & SWP else drive.saved)
}
check TP12_OnlySwpIsSaved for 3 but exactly 2 steps expect 0

assert TP14_SwpLastsUntilASelectOrARestart {
  stepOf[Kind - Select - Reset - PowerCycle] implies page'.SWP = page.SWP
  stepOf[Reset + PowerCycle] implies drive.page' & SWP = drive.saved
}
check TP14_SwpLastsUntilASelectOrARestart for 3 but exactly 2 steps expect 0

assert TP17_MissingAbilitiesAreRefused {
  stepOf[Select] implies {
    some Request.sent - drive.has implies failed
    Save in Request.flags and drive not in CanSave implies failed
    drive in Mounted and Request.sent - SWP = drive.page - SWP and failed implies
      (Response.status = InvalidListField and SWP in Request.sent - drive.has)
      or (Response.status = InvalidCdbField and Save in Request.flags and drive not in CanSave)
  }
}
check TP17_MissingAbilitiesAreRefused for 3 but exactly 2 steps expect 0

assert TP18_RefusedSelectChangesNothing {
  stepOf[Select] and failed
    implies page' = page and saved' = saved and marks' = marks and PastBop' = PastBop
}
check TP18_RefusedSelectChangesNothing for 3 but exactly 2 steps expect 0

assert TP19_RecordedBitsSurviveARestart {
  stepOf[Reset + PowerCycle] and drive in Mounted
    implies drive in Mounted' and drive.page' - SWP - AssocWP = drive.page - SWP - AssocWP
}
check TP19_RecordedBitsSurviveARestart for 3 but exactly 2 steps expect 0

assert TP20_MediumCommandsNeedAVolume {
  stepOf[Write + Rewind] and drive not in Mounted
    implies failed and data' = data and (Response.status = NotReady
      or Request.kind = Write and some drive.page + (volume.marks & Tab))
}
check TP20_MediumCommandsNeedAVolume for 3 but exactly 2 steps expect 0
