------------------------------- MODULE Tickets ------------------------------
(* A ticket lock, in the style of PlusCal models: fair processes, and a     *)
(* liveness property.                                                       *)
EXTENDS Naturals

CONSTANT N

(* --algorithm Tickets
variables dispenser = 0, serving = 0;
fair process client \in 1..N
variable ticket = 0;
begin
Draw: while TRUE do
          ticket := dispenser;
          dispenser := (dispenser + 1) % N;
Wait:     await serving = ticket;
Work:     ticket := 0;
Leave:    serving := (serving + 1) % N;
      end while;
end process;
end algorithm; *)
\* BEGIN TRANSLATION (chksum(pcal) = "6d03e746" /\ chksum(tla) = "82718ab6")
VARIABLES dispenser, serving, pc, ticket

vars == << dispenser, serving, pc, ticket >>

ProcSet == (1..N)

Init == (* Global variables *)
        /\ dispenser = 0
        /\ serving = 0
        (* Process client *)
        /\ ticket = [self \in 1..N |-> 0]
        /\ pc = [self \in ProcSet |-> "Draw"]

Draw(self) == /\ pc[self] = "Draw"
              /\ ticket' = [ticket EXCEPT ![self] = dispenser]
              /\ dispenser' = (dispenser + 1) % N
              /\ pc' = [pc EXCEPT ![self] = "Wait"]
              /\ UNCHANGED serving

Wait(self) == /\ pc[self] = "Wait"
              /\ serving = ticket[self]
              /\ pc' = [pc EXCEPT ![self] = "Work"]
              /\ UNCHANGED << dispenser, serving, ticket >>

Work(self) == /\ pc[self] = "Work"
              /\ ticket' = [ticket EXCEPT ![self] = 0]
              /\ pc' = [pc EXCEPT ![self] = "Leave"]
              /\ UNCHANGED << dispenser, serving >>

Leave(self) == /\ pc[self] = "Leave"
               /\ serving' = (serving + 1) % N
               /\ pc' = [pc EXCEPT ![self] = "Draw"]
               /\ UNCHANGED << dispenser, ticket >>

client(self) == Draw(self) \/ Wait(self) \/ Work(self) \/ Leave(self)

Next == (\E self \in 1..N: client(self))

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in 1..N : WF_vars(client(self))

\* END TRANSLATION 

Exclusion == \A a, b \in 1..N : pc[a] = "Work" /\ pc[b] = "Work" => a = b
Served == pc[1] = "Wait" ~> pc[1] = "Work"
=============================================================================
