---- MODULE PrintShuffle ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE pay
Init == pay = 0
Pay(bill) == IF PrintT(bill) THEN bill[3] ELSE 0
Next == pay' = Pay((5 :> 50) @@ (3 :> 30))
Inv == pay # 30
====
