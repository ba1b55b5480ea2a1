---------------------------- MODULE UpdateWrites ----------------------------
(***************************************************************************)
(* Downloads and commits.                                                  *)
(***************************************************************************)
EXTENDS UpdateState

(* Firmware Image Download *)

Carried(port) == IF staged[port].spent THEN Nothing ELSE staged[port]
Rivals(port) == {q \in Ports \ {port} : InProgress(staged[q])}

IsNext(port, piece) ==
    /\ Carried(port).stray = {}
    /\ piece = Len(Carried(port).pieces) + 1
    /\ Rivals(port) = {}

Download(request) ==
    LET port  == request.port
        rules == When(staged[port].spent, {"UP-9"})
    IN  /\ Ready(port)
        /\ UNCHANGED <<lock, rpmb, contents, active, enabled, writing>>
        /\ IF IsNext(port, request.piece)
           THEN /\ Restage(port, {[Carried(port) EXCEPT
                                      !.pieces = Append(@, request.image)]})
                /\ Answer(request, [download |-> Success], rules \cup {"UP-2"})
           ELSE \* Even a refused piece may upset every sequence in progress.
                /\ staged' = [q \in Ports |->
                       IF q = port THEN Tangled(Carried(port), {request.image})
                       ELSE IF q \in Rivals(port) THEN Tangled(staged[q], {})
                       ELSE staged[q]]
                /\ \E status \in {Success, AnyError} :
                       Answer(request, [download |-> status], rules \cup
                              {"OPEN-10"} \cup When(Rivals(port) # {}, {"OPEN-9"}))

-----------------------------------------------------------------------------
(* Firmware Commit. One of any action and any status ends the sequence.    *)

EndSequence(port) ==
    Restage(port, {Nothing} \cup When(staged[port] # Nothing,
                                      {[staged[port] EXCEPT !.spent = TRUE]}))

HasImage(port) == Len(staged[port].pieces) = Pieces
ImageOn(port) == [i \in Piece |-> {staged[port].pieces[i]}]
Elsewhere(port) == \E q \in Ports \ {port} : staged[q] # Nothing

\* What a commit without a whole image may leave: never discarded data.
Remains(port, bp) ==
    IF staged[port].stray = {} /\ ~Elsewhere(port)
    THEN Within([i \in Piece |-> contents[bp][i] \cup
             IF i \in DOMAIN staged[port].pieces THEN {staged[port].pieces[i]}
                                                 ELSE {Foreign}])
    ELSE Within([i \in Piece |-> contents[bp][i] \cup {Foreign}
                                 \cup UNION {ImagesIn(staged[q]) : q \in Ports}])

ImageRules(port) ==
    When(staged[port].spent, {"OPEN-7"}) \cup
    When(~HasImage(port), {"OPEN-6"} \cup When(Elsewhere(port), {"OPEN-9"})
                          \cup When(staged[port].stray # {}, {"OPEN-10"}))

\* Action 6, from start to end in one step.
Replace(request, Complete(_, _)) ==
    LET port == request.port
        bp   == request.bp
    IN  /\ UNCHANGED active
        /\ IF ~P!Writable(port, bp)
           THEN /\ UNCHANGED contents
                /\ IF HasImage(port)
                   THEN Complete(WriteProhibited, {"UP-4", "WP-15"})
                   ELSE Complete(AnyError, {"UP-4", "WP-15", "OPEN-1"})
           ELSE IF HasImage(port)
           THEN /\ contents' = [contents EXCEPT ![bp] = ImageOn(port)]
                /\ Complete(Success, {"UP-3"} \cup ImageRules(port))
           ELSE \/ /\ UNCHANGED contents
                   /\ Complete(AnyError, {"UP-9"} \cup ImageRules(port))
                \/ /\ \E c \in Remains(port, bp) :
                          contents' = [contents EXCEPT ![bp] = c]
                   /\ Complete(Success, {"UP-9"} \cup ImageRules(port))

\* Nothing says that a lock stands in the way of action 7, or that it does not.
MayActivate(bp) == TRUE
MayRefuseActivation(bp) == lock[bp] # Unlocked

\* Action 7.
Activate(request, Complete(_, _)) ==
    LET rules == {"UP-5"} \cup When(lock[request.bp] # Unlocked, {"OPEN-8"})
    IN  /\ UNCHANGED contents
        /\ \/ /\ MayActivate(request.bp)
              /\ active' = request.bp
              /\ Complete(Success, rules)
           \/ /\ MayRefuseActivation(request.bp)
              /\ UNCHANGED active
              /\ Complete(WriteProhibited, rules)

\* Actions 0 to 3 concern firmware slots; 4 and 5 are reserved.
OtherAction(request, Complete(_, _)) ==
    /\ UNCHANGED <<contents, active>>
    /\ \E status \in IF request.action < 4 THEN {Success, AnyError} ELSE {InvalidField} :
           Complete(status, {"UP-10"} \cup When(HasImage(request.port), {"OPEN-7"})
                            \cup When(lock[request.bp] # Unlocked, {"WP-15"}))

Ending(request, status, rules) ==
    /\ EndSequence(request.port)
    /\ Answer(request, [status |-> status], rules \cup {"UP-6"} \cup P!Via(request))

Commit(request) ==
    LET Complete(status, rules) == Ending(request, status, rules)
    IN  /\ Ready(request.port)
        /\ UNCHANGED <<lock, rpmb, enabled, writing>>
        /\ CASE request.action = 6 -> Replace(request, Complete)
             [] request.action = 7 -> Activate(request, Complete)
             [] OTHER              -> OtherAction(request, Complete)

-----------------------------------------------------------------------------
(* Action 6 as a beginning and an end. In between, "contents" is what      *)
(* would be left if the commit went no further.                            *)

Begin(request) ==
    LET port == request.port
        bp   == request.bp
    IN  /\ Ready(port) /\ HasImage(port)
        /\ UNCHANGED <<lock, rpmb, active, enabled>>
        /\ IF P!Writable(port, bp)
           THEN /\ writing' = {[port |-> port, bp |-> bp,
                                old |-> contents[bp], new |-> ImageOn(port)]}
                /\ \E c \in Mixtures(contents[bp], ImageOn(port)) :
                       contents' = [contents EXCEPT ![bp] = c]
                /\ UNCHANGED staged
                /\ Answer(request, [status |-> "held"], {"UP-3", "UP-6", "UP-7", "UP-8"})
           ELSE /\ UNCHANGED <<contents, writing>>
                /\ Ending(request, WriteProhibited, {"UP-4", "WP-15"})

End(request) ==
    \E w \in writing :
        /\ writing' = {}
        /\ UNCHANGED <<lock, rpmb, active, enabled>>
        /\ EndSequence(w.port)
        /\ IF request.op = "finish"
           THEN /\ contents' = [contents EXCEPT ![w.bp] = w.new]
                /\ Answer(request, [status |-> Success], {"UP-3", "UP-6"})
           ELSE /\ UNCHANGED contents
                /\ Answer(request, [status |-> AnyError], {"UP-7", "UP-6"})
=============================================================================
