/*
 * The careful way to update a Boot Partition (NVMe Base 8.1.3.2): download a whole image, unlock
 * the inactive partition, commit, read back and compare, activate, lock. Resets, power losses and
 * internal errors strike at any point.
 *
 * The host trusts nothing but its read-back. It does not notice a reset, and goes on whatever
 * status a command gets, so it is the device that has to refuse a write to a locked partition.
 *
 * Left out: pieces of an image, a second controller or host, and the RPMB key, MAC and counter.
 */
module update

abstract sig Partition {}
one sig BP0, BP1 extends Partition {}

abstract sig Lock {}
one sig Unlocked, Locked, LockedUntilPowerCycle extends Lock {}

abstract sig Profile {}
one sig Features, Rpmb, Both extends Profile {}

// Blank is what the partitions hold from the factory, and counts as whole.
abstract sig Contents {}
abstract sig Whole extends Contents {}
abstract sig Image extends Whole {}
one sig ImageA, ImageB extends Image {}
one sig Blank extends Whole {}
one sig Torn extends Contents {}

one sig Device {
  profile: one Profile,
  var lock: Partition -> one Lock,
  var contents: Partition -> one Contents,
  var active: one Partition,
  var waiting: lone Image,               // downloaded, and not yet committed
  var writing: Partition -> lone Image   // a commit that has begun. `contents` changes when it ends
}

// Holds the device once RPMB protection is enabled.
var sig UnderRpmb in Device {}

// What the host does next.
abstract sig Phase {}
one sig ToDownload, ToUnlock, ToCommit, ToWait, ToCompare, ToActivate, ToLock extends Phase {}

one sig Host {
  var phase: one Phase,
  var image: lone Image,
  var target: lone Partition
}

abstract sig Kind {}
one sig Download, SetFeatures, WriteConfiguration, Commit, BeginCommit, EndCommit, Read, Activate,
  InternalError, ControllerReset, SubsystemReset, PowerCycle extends Kind {}

abstract sig Status {}
one sig Success, NotChangeable, WriteProhibited, InvalidImage, Failed, RpmbOk, RpmbWriteFailure
  extends Status {}

// Labels the step that leaves a state. Its partition and image are the host's.
one sig Step {
  var kind: one Kind,
  var wanted: lone Lock,    // the state that a Set Features or a configuration write asks for
  var status: lone Status
}

pred label[k: Kind, s: set Status] { Step.kind = k and Step.status = s and no Step.wanted }

pred protectionKept { lock' = lock and UnderRpmb' = UnderRpmb }
pred storageKept { contents' = contents and active' = active }
pred transferKept { waiting' = waiting and writing' = writing }

// ---- The device ----

pred download[i: Image] {
  no Device.waiting
  label[Download, Success] and Device.waiting' = i  // UP-2
  protectionKept and storageKept and writing' = writing
}

pred setFeatures[p: Partition, l: Lock] {
  Device.profile != Rpmb and no UnderRpmb
  Step.kind = SetFeatures and Step.wanted = l
  Device.lock[p] = LockedUntilPowerCycle
    => (Step.status = NotChangeable and lock' = lock)                      // WP-7
    else (Step.status = Success and Device.lock' = Device.lock ++ p -> l)  // WP-2
  UnderRpmb' = UnderRpmb and storageKept and transferKept
}

// The host sets the enable bit, and the lock bit of the partition that it is not updating.
pred writeConfiguration[p: Partition, l: Lock] {
  Device.profile != Features and l != LockedUntilPowerCycle
  Step.kind = WriteConfiguration and Step.wanted = l
  LockedUntilPowerCycle in Device.lock[Partition]
    => (Step.status = RpmbWriteFailure and protectionKept)  // RP-2
    else {
      Step.status = RpmbOk
      some UnderRpmb' and Device.lock' = Partition -> Locked ++ p -> l  // RP-1
    }
  storageKept and transferKept
}

pred protect[p: Partition, l: Lock] { setFeatures[p, l] or writeConfiguration[p, l] }

pred writable[p: Partition] { Device.lock[p] = Unlocked }

pred store[p: Partition, c: Contents] {
  Device.contents' = Device.contents ++ p -> c and active' = active
}

// OPEN-6: a reset has discarded the image. On a locked partition either error applies (OPEN-1).
pred commitNothing[p: Partition] {
  (label[Commit, InvalidImage] and storageKept)
    or (not writable[p] and label[Commit, WriteProhibited] and storageKept)
    or (writable[p] and label[Commit, Success] and (storageKept or store[p, Torn]))
}

// A commit that nothing interrupts.
pred commit[p: Partition] {
  no Device.waiting => commitNothing[p]
  else writable[p] => (label[Commit, Success] and store[p, Device.waiting])  // UP-3
  else (label[Commit, WriteProhibited] and storageKept)                      // UP-4
  no Device.waiting' and writing' = writing and protectionKept
}

pred beginCommit[p: Partition] {
  writable[p] and some Device.waiting
  label[BeginCommit, none] and Device.writing' = p -> Device.waiting and no Device.waiting'
  protectionKept and storageKept
}

pred endCommit {
  some Device.writing
  label[EndCommit, Success]
  Device.contents' = Device.contents ++ Device.writing and no Device.writing'
  protectionKept and active' = active and waiting' = waiting
}

// UP-7: old, new or mixed. A mixture of an image with itself is that image.
pred cutShort {
  all p: Partition | let old = Device.contents[p], new = Device.writing[p] |
    Device.contents'[p] in old + new + (some new - old => Torn else none)
  no Device.writing' and active' = active
}

pred read {
  label[Read, Success]
  protectionKept and storageKept and transferKept
}

pred activate[p: Partition] {
  (label[Activate, Success] and Device.active' = p)                                 // UP-5
    or (not writable[p] and label[Activate, WriteProhibited] and active' = active)  // OPEN-8
  protectionKept and contents' = contents and transferKept
}

pred internalError {
  label[InternalError, Failed] and cutShort
  protectionKept and waiting' = waiting
}

pred reset {
  some k: ControllerReset + SubsystemReset | label[k, none]
  cutShort and no Device.waiting'                                         // UP-9
  some UnderRpmb => Device.lock' = Partition -> Locked else lock' = lock  // RP-5, WP-8
  UnderRpmb' = UnderRpmb
}

fun lockAtPowerOn: Lock {
  (Device.profile = Rpmb and no UnderRpmb) => Unlocked else Locked  // RP-7, WP-1
}

pred powerCycle {
  label[PowerCycle, none]
  cutShort and no Device.waiting' and Device.lock' = Partition -> lockAtPowerOn
  UnderRpmb' = UnderRpmb
}

// ---- The host ----

pred goes[from, to: Phase] {
  Host.phase = from and Host.phase' = to and image' = image and target' = target
}

pred startsOver { Host.phase' = ToDownload and no Host.image' and no Host.target' }

fun inactive: set Partition { Partition - Device.active }

pred hostDownloads {
  Host.phase = ToDownload and Host.phase' = ToUnlock
  some p: inactive, i: Image | Host.target' = p and Host.image' = i and download[i]  // HOST-1
}

pred hostUnlocks { goes[ToUnlock, ToCommit] and protect[Host.target, Unlocked] }  // HOST-2

pred hostCommits {
  (goes[ToCommit, ToWait] and beginCommit[Host.target])
    or (goes[ToWait, ToCompare] and endCommit)
    or (goes[ToCommit, ToCompare] and commit[Host.target])
}

pred matches { Device.contents[Host.target] = Host.image }  // HOST-3

pred hostCompares {
  Host.phase = ToCompare and read
  matches => goes[ToCompare, ToActivate] else startsOver
}

pred hostActivates { goes[ToActivate, ToLock] and activate[Host.target] }

pred hostLocks {
  Host.phase = ToLock and startsOver
  some l: Locked + LockedUntilPowerCycle | protect[Host.target, l]  // HOST-4
}

// Either fault ends a commit that the host is waiting for. Any other command it sends again.
pred fault {
  reset or internalError
  Host.phase = ToWait => goes[ToWait, ToCompare] else goes[Host.phase, Host.phase]
}

pred powerLoss { powerCycle and startsOver }

pred init {
  Device.contents = Partition -> Blank and Device.active = BP0
  no UnderRpmb and Device.lock = Partition -> lockAtPowerOn
  no Device.waiting and no Device.writing
  Host.phase = ToDownload and no Host.image and no Host.target
}

pred event {
  hostDownloads or hostUnlocks or hostCommits or hostCompares or hostActivates or hostLocks
    or fault or powerLoss
}

pred invariant {
  Device.contents[Device.active] in Whole
  Host.phase = ToDownload or (one Host.image and one Host.target)
  Host.phase in ToDownload + ToLock or Host.target != Device.active
  Host.phase = ToActivate implies Device.contents[Host.target] = Host.image
  Host.phase = ToWait => Device.writing.Image = Host.target else no Device.writing
  Device.lock[Device.writing.Image] in Unlocked
}

// ---- Scenarios ----
// Each has few enough instances for all of them to be replayed. Power cycles close the loop.

// The steps that are replayed against a device. The checks below do not assume this.
pred replayable {
  Step.kind = BeginCommit implies Device.contents[Host.target] in Whole
  Step.kind = Commit implies some Device.waiting
  Step.kind = InternalError implies some Device.writing
  Step.wanted != LockedUntilPowerCycle
}

pred scenario { init and always (event and replayable) }

pred does[ks: set Kind] { Step.kind in ks }
pred protects { does[SetFeatures + WriteConfiguration] }
pred resets { does[ControllerReset + SubsystemReset] }
pred tears { Device.contents'[Host.target] = Torn }
pred rests { always does[PowerCycle] }
pred finishes { does[Read]; (does[Activate] and Step.status = Success); protects; rests }
pred retries { (does[Download] and Host.image' = ImageA); protects; does[Commit]; finishes }

run Scenario_CleanUpdate {
  scenario
  does[Download]; protects; does[BeginCommit]; does[EndCommit]; finishes
} for exactly 8 steps expect 1

run Scenario_TornCommitAndRetry {
  scenario
  does[Download]; protects; does[BeginCommit]; (does[InternalError] and tears); does[Read]; retries
} for exactly 12 steps expect 1

run Scenario_PowerLossAndRetry {
  scenario
  does[Download]; protects; does[BeginCommit]; (does[PowerCycle] and tears); retries
} for exactly 11 steps expect 1

run Scenario_ResetUnderRpmbAndRetry {
  scenario
  does[Download]; does[WriteConfiguration]; does[BeginCommit]; (resets and tears); does[Read];
  retries
} for exactly 12 steps expect 1

run Scenario_InterruptedCommitLeavesTheNewImage {
  scenario
  does[Download]; protects; does[BeginCommit]; does[InternalError]; finishes
} for exactly 8 steps expect 1

run Scenario_InterruptedCommitLeavesTheOldContents {
  scenario
  does[Download]; protects; does[BeginCommit]; (resets and contents' = contents); does[Read]; rests
} for exactly 7 steps expect 1

run Scenario_BothPartitionsInTurn {
  scenario
  (does[Download] and Host.image' = ImageB); protects; does[Commit]; does[Read]; does[Activate];
  protects; retries
} for exactly 13 steps expect 1

// The careful host does commit to a locked partition, so WP-15 below has something to say.
run UnnoticedResetLocksUnderRpmb {
  init and always event
  does[Download]; does[WriteConfiguration]; resets; Step.status = WriteProhibited
} for exactly 5 steps expect 1

// The premise of the inductive checks can be met at the moment that matters.
run InvariantAllowsATornCommit {
  invariant and event and some Device.writing and Device.contents[Host.target] in Whole and tears
} for exactly 2 steps expect 1

// ---- Safety, by induction: one step from any state that meets the invariant ----

assert InvariantHoldsAtPowerOn { init implies invariant }
check InvariantHoldsAtPowerOn for exactly 1 steps expect 0

assert InvariantIsPreserved { invariant and event implies after invariant }
check InvariantIsPreserved for exactly 2 steps expect 0

// A partition that is being written is not whole either, though `contents` does not show it yet.
pred bootable { Device.contents[Device.active] != Torn and no Device.writing[Device.active] }

assert HOST3_ActivePartitionIsAlwaysWhole {
  invariant implies bootable and (event implies after bootable)
}
check HOST3_ActivePartitionIsAlwaysWhole for exactly 2 steps expect 0

assert WP15_OnlyUnlockedContentsChange {
  all p: Partition | invariant and event and Device.lock[p] != Unlocked
    implies Device.contents'[p] = Device.contents[p] and no Device.writing'[p]
}
check WP15_OnlyUnlockedContentsChange for exactly 2 steps expect 0

assert UP7_OnlyTheTargetChanges {
  all p: Partition - Host.target | invariant and event
    implies Device.contents'[p] = Device.contents[p]
}
check UP7_OnlyTheTargetChanges for exactly 2 steps expect 0
