---- MODULE Roster ----
VARIABLE served
Guests == {"ann", "bob"}
Booked == {"ann"}
Next == served' = served \cup Booked
Spec == served = {} /\ [][Next]_served /\ WF_served(Next)
\* True: bob has not booked.
Served == \A g \in Guests : (g \in Booked) ~> (g \in served)
====
