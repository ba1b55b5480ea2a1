/*
 * Boot Partitions shared between controllers (NVMe Base 8.1.3.3.1; revision 2.1, 8.1.3.3), in any
 * arrangement of controllers, domains and partitions. Power is cycled one domain at a time.
 *
 * Left out: command encodings and statuses (protection.als). A refused command changes nothing
 * here, so it is the same as `idle`. A Set Features that names both partitions is two steps.
 */
module sharing

abstract sig Lock {}
one sig Unlocked, Locked, LockedUntilPowerCycle extends Lock {}

sig Domain {}
sig Partition {}

sig Controller {
  domain: one Domain,
  partitions: set Partition,
  // Each controller has its own copy of the states, so that WP-16 is something to prove.
  var enforces: Partition -> lone Lock
}

// The controllers that have the RPMB mechanism beside Set Features.
sig HasRpmb in Controller {}

var sig UnderRpmb in Partition {}

// These label the step that leaves a state: what it writes, and which domain it cycles.
var sig Rewritten in Partition {}
var sig Cycled in Domain {}

// Two controllers may share both partitions, one or none.
fact arrangement {
  all c: Controller | some disj p, q: Partition | c.partitions = p + q
  Partition = Controller.partitions
  Domain = Controller.domain
}

fun sharers[p: Partition]: set Controller { partitions.p }
fun lockedUntilPowerCycle: set Partition { Controller.enforces.LockedUntilPowerCycle }
pred multiDomain { not lone Domain }

// The two rules that protect Locked Until Power Cycle. Events take the set in force, so that a
// command can show what happens without one.
abstract sig Safeguard {}
one sig WP11, RP2 extends Safeguard {}

// A change made through one controller reaches all that share the partition.
pred publish[changes: Partition -> Lock] {
  all c: Controller | c.enforces' = c.enforces ++ c.partitions <: changes  // WP-16
}

pred mayLockUntilPowerCycle[p: Partition] { not multiDomain or lone sharers[p] }  // WP-11

pred mayEnableRpmb[c: Controller] { LockedUntilPowerCycle not in c.enforces[Partition] }  // RP-2

pred setFeatures[c: Controller, p: Partition, l: Lock, inForce: set Safeguard] {
  p in c.partitions - UnderRpmb and c.enforces[p] != LockedUntilPowerCycle  // WP-10, WP-7
  l = LockedUntilPowerCycle and WP11 in inForce implies mayLockUntilPowerCycle[p]
  publish[p -> l]
  UnderRpmb' = UnderRpmb and no Rewritten + Cycled
}

// An authentic write with the enable bit. The lock bits are free.
pred writeConfiguration[c: Controller, inForce: set Safeguard] {
  c in HasRpmb and (RP2 in inForce implies mayEnableRpmb[c])
  c.enforces' in c.partitions -> one (Unlocked + Locked) and publish[c.enforces']
  UnderRpmb' = UnderRpmb + c.partitions and no Rewritten + Cycled  // RP-1
}

pred write[c: Controller, p: Partition] {
  c.enforces[p] = Unlocked
  Rewritten = p and no Cycled
  enforces' = enforces and UnderRpmb' = UnderRpmb
}

pred reset[cs: set Controller] {
  publish[(cs.partitions & UnderRpmb) -> Locked]  // RP-5, WP-8
  UnderRpmb' = UnderRpmb and no Rewritten + Cycled
}

// The domain's controllers come up with their partitions Locked, and a shared partition has one
// state, so the controllers that stayed up follow. To keep the old state would break WP-1 instead.
pred powerCycle[d: Domain] {
  publish[domain.d.partitions -> Locked]  // WP-1
  Cycled = d
  no Rewritten and UnderRpmb' = UnderRpmb
}

pred idle { enforces' = enforces and UnderRpmb' = UnderRpmb and no Rewritten + Cycled }

pred init { enforces = partitions -> Locked and no UnderRpmb }

pred event[inForce: set Safeguard] {
  (some c: Controller, p: Partition, l: Lock | setFeatures[c, p, l, inForce])
  or (some c: Controller | writeConfiguration[c, inForce])
  or (some c: Controller, p: Partition | write[c, p])
  or (some c: Controller | reset[c]) or reset[Controller]
  or (some d: Domain | powerCycle[d])
  or idle
}

pred behaviour[inForce: set Safeguard] { init and always event[inForce] }

pred invariant {
  enforces.Lock = partitions
  all p: Partition | one Controller.enforces[p]
  all p: lockedUntilPowerCycle | one sharers[p].domain and p not in UnderRpmb
}

// ---- Examples ----

run WriteThroughAnotherDomain {
  behaviour[Safeguard]
  some c, d: Controller, p: Partition {
    c.domain != d.domain
    setFeatures[c, p, Unlocked, Safeguard]; write[d, p]; powerCycle[c.domain]
  }
} for 2 but 4 Partition, exactly 4 steps expect 1

// WP-11 leaves a partition that is not shared free to use the state.
run PrivateLockOutlastsAnotherDomain {
  behaviour[Safeguard]
  after (some Cycled and some lockedUntilPowerCycle')
} for 2 but 4 Partition, exactly 3 steps expect 1

// The premise of the inductive checks can be met in the largest arrangement.
run LargestArrangementCanStep {
  invariant and event[Safeguard] and enforces' != enforces
  some lockedUntilPowerCycle and some UnderRpmb
  some p: Partition | not lone sharers[p].domain
} for exactly 4 Controller, exactly 3 Domain, 8 Partition, exactly 2 steps expect 1

// ---- Inductive checks. Eight partitions are enough for four controllers that share none ----

assert InvariantHoldsAtPowerOn { init implies invariant }
check InvariantHoldsAtPowerOn for 4 Controller, 3 Domain, 8 Partition, exactly 1 steps expect 0

assert InvariantIsPreserved { invariant and event[Safeguard] implies after invariant }
check InvariantIsPreserved for 4 Controller, 3 Domain, 8 Partition, exactly 2 steps expect 0

assert WP16_EverySharerEnforcesTheState {
  invariant and event[Safeguard] implies {
    all c: Controller, p: c.partitions & Rewritten | c.enforces[p] = Unlocked
    all c, d: Controller, p: c.partitions & d.partitions |
      one c.enforces'[p] and c.enforces'[p] = d.enforces'[p]
  }
}
check WP16_EverySharerEnforcesTheState
  for 4 Controller, 3 Domain, 8 Partition, exactly 2 steps expect 0

// A controller that sees the state, and keeps its power, still sees it after the step.
pred noEscape {
  all c: Controller - domain.Cycled, p: c.enforces.LockedUntilPowerCycle |
    c.enforces'[p] = LockedUntilPowerCycle and p not in Rewritten
}

assert WP7_LockLastsWhileAWitnessIsPowered { invariant and event[Safeguard] implies noEscape }
check WP7_LockLastsWhileAWitnessIsPowered
  for 4 Controller, 3 Domain, 8 Partition, exactly 2 steps expect 0

// ---- F-6: both safeguards are needed ----
// These start at power-on, so a counterexample is a real behaviour. The checks of a pair differ in
// one safeguard alone. Those that hold do so at any length, by the induction above.

assert F6_NoEscapeWithWP11 { no HasRpmb and behaviour[WP11 + RP2] implies always noEscape }
check F6_NoEscapeWithWP11 for 2 but 4 Partition, 4 steps expect 0

assert F6_NoEscapeWithoutWP11 { no HasRpmb and behaviour[RP2] implies always noEscape }
check F6_NoEscapeWithoutWP11 for 2 but 4 Partition, 4 steps expect 1

assert F6_NoEscapeWithRP2 { one Domain and behaviour[WP11 + RP2] implies always noEscape }
check F6_NoEscapeWithRP2 for 2 but 4 Partition, 4 steps expect 0

assert F6_NoEscapeWithoutRP2 { one Domain and behaviour[WP11] implies always noEscape }
check F6_NoEscapeWithoutRP2 for 2 but 4 Partition, 4 steps expect 1
