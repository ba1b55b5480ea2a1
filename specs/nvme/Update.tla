------------------------------- MODULE Update -------------------------------
(***************************************************************************)
(* The device's side of a Boot Partition update (NVMe Base 8.1.3.2):       *)
(* downloads in pieces, commits that can be cut short, the active          *)
(* partition, and both ways of reading. A second port stands for another   *)
(* controller or for a Management Endpoint.                                *)
(*                                                                         *)
(* The commands that lock and unlock are those of Protection. Firmware     *)
(* slots are left out. The rules are stated again in UpdateRules.          *)
(***************************************************************************)
EXTENDS Nvme, Naturals, Sequences

CONSTANTS
    Ports, MultiDomain, HasFeatures, HasRpmb, \* as in Protection
    Pieces, \* the number of pieces in an image
    Images  \* the images that a host may send

(* A piece of a partition is described by where its bytes came from. One   *)
(* origin means that it is intact; several, that it changes over at some   *)
(* byte. Bytes from no image, factory zeros and junk alike, are Foreign.   *)
Foreign == "other"
Piece == 1..Pieces
Contents == [Piece -> (SUBSET (Images \cup {Foreign})) \ {{}}]
Whole(image) == [i \in Piece |-> {image}]
Within(bound) == {c \in Contents : \A i \in Piece : c[i] \subseteq bound[i]}
Mixtures(old, new) == Within([i \in Piece |-> old[i] \cup new[i]])

VARIABLES
    lock, rpmb, \* as in Protection
    contents,   \* what each partition holds
    active,     \* the active partition
    enabled,    \* CC.EN of each controller
    staged,     \* what each controller has been sent
    writing     \* the commit under way: a set of none or one

View == <<lock, rpmb, contents, active, enabled, staged, writing>>
vars == <<View, step>>

P == INSTANCE Protection WITH Blank <- Whole(Foreign), Images <- Contents

(* "pieces" came in order from offset 0. Once the order is broken, only    *)
(* the images that were involved matter: they are "stray". "spent" says    *)
(* that a commit has ended the sequence.                                   *)
Nothing == [pieces |-> <<>>, stray |-> {}, spent |-> FALSE]
ImagesIn(s) == s.stray \cup {s.pieces[i] : i \in DOMAIN s.pieces}
InProgress(s) == s # Nothing /\ ~s.spent
Tangled(s, images) == [Nothing EXCEPT !.stray = ImagesIn(s) \cup images]

TypeOK ==
    /\ P!TypeOK
    /\ active \in BP
    /\ enabled \in [Ports -> BOOLEAN]
    /\ staged \in [Ports -> [pieces : UNION {[1..n -> Images] : n \in 0..Pieces},
                             stray : SUBSET Images, spent : BOOLEAN]]
    /\ \A w \in writing :
           w \in [port : Ports, bp : BP, old : Contents, new : Contents]

Outcomes(request, response, rules) ==
    LET mine  == staged[request.port]
        alone == \A q \in Ports \ {request.port} : staged[q] = Nothing
        Way(id, applies, status) ==
            When(id \in rules /\ applies, Either(id, status = Success, "succeeds", "gets an error"))
    IN  When(request.op = "download", Way("OPEN-10", alone /\ mine.stray = {}, response.download))
        \cup When(request.op = "commit",
                  Way("OPEN-6", alone /\ mine.stray = {}, response.status)
                  \cup Way("OPEN-9", mine = Nothing, response.status)
                  \cup Way("OPEN-8", TRUE, response.status)
                  \cup When(Len(mine.pieces) = Pieces /\ ~mine.spent,
                            Either("OPEN-7", staged'[request.port].spent, "kept", "dropped")))

Answer(request, response, rules) ==
    Label(request, response, rules, Outcomes(request, response, rules), View)

Init ==
    /\ P!Init
    /\ active = 0
    /\ enabled = [port \in Ports |-> TRUE]
    /\ staged = [port \in Ports |-> Nothing]
    /\ writing = {}

\* Whether a controller can be given a command that changes something.
Ready(port) == enabled[port] /\ writing = {}

(* What one controller does leaves it with one of "mine", and may cost     *)
(* the others what they were sent.                                         *)
Restage(port, mine) ==
    \E own \in mine, losers \in SUBSET {q \in Ports \ {port} : staged[q] # Nothing} :
        staged' = [q \in Ports |-> IF q = port THEN own ELSE
                                   IF q \in losers THEN Nothing ELSE staged[q]]

-----------------------------------------------------------------------------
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

-----------------------------------------------------------------------------
(* Reading *)

Writes(bp) == {w \in writing : w.bp = bp}
Readings(bp) == IF Writes(bp) = {} THEN {contents[bp]}
                ELSE UNION {Mixtures(w.old, w.new) : w \in Writes(bp)}

Read(request) ==
    /\ request.op = "read-log" => enabled[request.port]
    /\ UNCHANGED View
    /\ \E data \in Readings(request.bp) :
           Answer(request, [status |-> Success, data |-> data, active |-> active],
                  P!ReadRules(request.bp) \cup When(Writes(request.bp) # {}, {"UP-8"})
                  \cup When(~enabled[request.port], {"UP-1"}))

Observe(request, response) == UNCHANGED View /\ Answer(request, response, {"UP-11"})

ReadInfo(request) == Observe(request, [active |-> active])
ReadPastEnd(request) == Observe(request, [brs |-> 3, moved |-> FALSE])

\* For a device that has no Boot Partition log page.
ReadAbsentLog(request) ==
    /\ enabled[request.port]
    /\ \E status \in {InvalidLogPage, InvalidField} :
           Observe(request, [status |-> status])

-----------------------------------------------------------------------------
(* Resets, power cycles and CC.EN *)

Hit(request) == IF "port" \in DOMAIN request THEN {request.port} ELSE Ports

Discard(request) ==
    IF Hit(request) = Ports THEN staged' = [port \in Ports |-> Nothing]
                            ELSE Restage(request.port, {Nothing})

Reset(request) ==
    LET power == request.op = "power-cycle"
    IN  /\ request.op = "disable" => enabled[request.port]
        /\ lock' = IF power THEN P!PowerOnLock ELSE P!ResetLock
        /\ enabled' = [port \in Ports |-> IF port \in Hit(request)
                                          THEN request.op # "disable" ELSE enabled[port]]
        /\ writing' = {w \in writing : w.port \notin Hit(request)}
        /\ Discard(request)
        /\ UNCHANGED <<rpmb, contents, active>>
        /\ Answer(request, Done, P!SurvivalRules(IF power THEN "WP-1" ELSE "WP-8")
                  \cup When(staged' # staged, {"UP-9"})
                  \cup When(writing' # writing, {"UP-7"}))

Enable(request) ==
    /\ ~enabled[request.port]
    /\ enabled' = [enabled EXCEPT ![request.port] = TRUE]
    /\ UNCHANGED <<lock, rpmb, contents, active, staged, writing>>
    /\ Answer(request, Done, {"UP-1"})

-----------------------------------------------------------------------------
Protect(request) ==
    /\ IF request.op = "get" THEN enabled[request.port] ELSE Ready(request.port)
    /\ UNCHANGED <<active, enabled, staged, writing>>
    /\ P!Do(request)

Resets == {"controller-reset", "subsystem-reset", "power-cycle", "disable"}

Do(request) ==
    CASE request.op = "download"                       -> Download(request)
      [] request.op = "commit"                         -> Commit(request)
      [] request.op = "begin"                          -> Begin(request)
      [] request.op \in {"finish", "internal-error"}   -> End(request)
      [] request.op \in {"read-register", "read-log"}  -> Read(request)
      [] request.op = "read-info"                      -> ReadInfo(request)
      [] request.op = "read-past-end"                  -> ReadPastEnd(request)
      [] request.op = "read-absent-log"                -> ReadAbsentLog(request)
      [] request.op \in Resets                         -> Reset(request)
      [] request.op = "enable"                         -> Enable(request)
      [] OTHER                                         -> Protect(request)

Downloads == [op : {"download"}, port : Ports, piece : Piece, of : {Pieces},
              image : Images]
Commits == [op : {"commit"}, port : Ports, action : 0..7, bp : BP]
Holds == [op : {"begin"}, port : Ports, bp : BP]
         \cup [op : {"finish", "internal-error"}]
Reads == [op : {"read-register", "read-log"}, port : Ports, bp : BP, of : {Pieces}]
         \cup [op : {"read-info"}, port : Ports]
BadReads == [op : {"read-past-end", "read-absent-log"}, port : Ports, bp : BP]
Switches == [op : {"disable", "enable"}, port : Ports]

Requests ==
    Downloads \cup Commits \cup Holds \cup Reads \cup BadReads \cup Switches
    \cup P!SetRequests \cup P!GetRequests \cup P!ConfigRequests \cup P!ResetRequests

Next == \E request \in Requests : Do(request)
Spec == Init /\ [][Next]_vars
=============================================================================
