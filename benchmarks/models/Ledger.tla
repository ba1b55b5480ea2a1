------------------------------- MODULE Ledger -------------------------------
(* Balances replayed from a log, in a functional style: recursive operators *)
(* that take operators, and arguments that are evaluated many times.        *)
EXTENDS Integers, Sequences

CONSTANTS Account, Entries
VARIABLE log

RECURSIVE Fold(_, _, _)
Fold(Op(_, _), start, items) ==
    IF items = <<>> THEN start ELSE Fold(Op, Op(start, Head(items)), Tail(items))

RECURSIVE Sum(_, _)
Sum(f, keys) == IF keys = {} THEN 0 ELSE LET k == CHOOSE k \in keys : TRUE IN f[k] + Sum(f, keys \ {k})

Post(balance, entry) == [balance EXCEPT ![entry.from] = @ - 1, ![entry.to] = @ + 1]
Balances(entries) == Fold(Post, [a \in Account |-> 2], entries)

Init == log = <<>>

Transfer(from, to) ==
    /\ from # to /\ Len(log) < Entries /\ Balances(log)[from] > 0
    /\ log' = Append(log, [from |-> from, to |-> to])

Next == \E from, to \in Account : Transfer(from, to)
Spec == Init /\ [][Next]_log

Conserved == Sum(Balances(log), Account) = Sum(Balances(<<>>), Account)
Covered == \A a \in Account : Balances(log)[a] >= 0
=============================================================================
