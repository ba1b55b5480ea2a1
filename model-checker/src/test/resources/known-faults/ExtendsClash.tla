---- MODULE ExtendsClash ----
EXTENDS TollA, TollB
VARIABLE n
Init == n = Fee
Next == UNCHANGED n
Inv == n = 1
====
