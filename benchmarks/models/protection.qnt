// The transitions of the model nvme/protection-features, for Quint's simulator.
// Locks are 1 (unlocked), 2 (locked) and 3 (locked until power cycle).
module protection {
  var lock: List[int]
  var contents: List[str]
  var request: { op: str, first: int, second: int, save: bool, reserved: bool, image: str }

  pure def ask(op) = { op: op, first: 0, second: 0, save: false, reserved: false, image: "" }

  action init = all { lock' = [2, 2], contents' = ["blank", "blank"], request' = ask("none") }

  action only(asked) = all { lock' = lock, contents' = contents, request' = asked }

  def faulty(bp, value) = value >= 4 or (lock[bp] == 3 and value != 0 and value != 3)
  def doubtful(bp, value) = faulty(bp, value) or (lock[bp] == 3 and value == 3)
  def applied(bp, value) = if (value == 0 or faulty(bp, value)) lock[bp] else value

  action setFeatures = {
    nondet bp0 = 0.to(7).oneOf()
    nondet bp1 = 0.to(7).oneOf()
    nondet save = Set(false, true).oneOf()
    nondet reserved = Set(false, true).oneOf()
    nondet applies = Set(false, true).oneOf()
    val mayKeep = reserved or doubtful(0, bp0) or doubtful(1, bp1)
    all {
      lock' = if (save or (mayKeep and not(applies))) lock else [applied(0, bp0), applied(1, bp1)],
      contents' = contents,
      request' = { ...ask("set"), first: bp0, second: bp1, save: save, reserved: reserved },
    }
  }

  action getFeatures = {
    nondet sel = 0.to(7).oneOf()
    only({ ...ask("get"), first: sel })
  }

  action write = {
    nondet bp = Set(0, 1).oneOf()
    nondet image = Set("A", "B").oneOf()
    all {
      lock' = lock,
      contents' = if (lock[bp] == 1) contents.replaceAt(bp, image) else contents,
      request' = { ...ask("write"), first: bp, image: image },
    }
  }

  action read = {
    nondet bp = Set(0, 1).oneOf()
    only({ ...ask("read"), first: bp })
  }

  action reset = {
    nondet op = Set("controller-reset", "subsystem-reset", "power-cycle").oneOf()
    all {
      lock' = if (op == "power-cycle") [2, 2] else lock,
      contents' = contents,
      request' = ask(op),
    }
  }

  action step = any { setFeatures, getFeatures, write, read, reset }
}
