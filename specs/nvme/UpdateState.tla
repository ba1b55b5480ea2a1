---------------------------- MODULE UpdateState -----------------------------
(***************************************************************************)
(* The state of an update, and the labels of its steps. Update puts the    *)
(* commands together.                                                      *)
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
=============================================================================
