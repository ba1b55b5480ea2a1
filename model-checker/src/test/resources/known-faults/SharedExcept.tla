---- MODULE SharedExcept ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES draft, final
Init == /\ draft = [[s \in SUBSET {1} |-> <<>>] EXCEPT ![{}] = ({1} :> <<5>>)]
        /\ final = [draft EXCEPT ![{1}] = <<9>>]
Next == UNCHANGED <<draft, final>>
Inv == DOMAIN draft # DOMAIN final
====
