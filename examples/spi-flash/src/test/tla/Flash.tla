------------------------------- MODULE Flash -------------------------------
(* A made-up serial flash of one byte. A write needs the write enable      *)
(* latch, and the protect bit stops programming. Timing is left out.       *)
VARIABLES latch, protected, byte, step
View == <<latch, protected, byte>>
vars == <<View, step>>

Answer(request, response, rules) ==
    step' = [request |-> request, response |-> response, rules |-> rules]

Init == latch = FALSE /\ protected = FALSE /\ byte = 0 /\ step = [request |-> "none"]

Enable ==
    /\ latch' = TRUE /\ UNCHANGED <<protected, byte>>
    /\ Answer([op |-> "enable"], "done", {"FLASH-1"})

Protect(on) ==
    /\ protected' = IF latch THEN on ELSE protected
    /\ latch' = FALSE /\ UNCHANGED byte
    /\ Answer([op |-> "protect", on |-> on], "done", {IF latch THEN "FLASH-2" ELSE "FLASH-1"})

\* The latch may or may not outlast a write that protection has stopped.
Program(value) ==
    /\ byte' = IF latch /\ ~protected THEN value ELSE byte
    /\ latch' \in {FALSE, latch /\ protected} /\ UNCHANGED protected
    /\ Answer([op |-> "program", value |-> value], "done",
              {IF ~latch THEN "FLASH-1" ELSE IF protected THEN "FLASH-3" ELSE "FLASH-4"})

PowerCycle ==
    /\ latch' = FALSE /\ UNCHANGED <<protected, byte>>
    /\ Answer([op |-> "power-cycle"], "done", {"FLASH-5"})

Read == UNCHANGED View /\ Answer([op |-> "read"], byte, {})

Next == \/ Enable \/ PowerCycle \/ Read
        \/ \E on \in BOOLEAN : Protect(on)
        \/ \E value \in {0, 1} : Program(value)
Spec == Init /\ [][Next]_vars

ProtectedByteStays == [][protected => byte' = byte]_vars
=============================================================================
