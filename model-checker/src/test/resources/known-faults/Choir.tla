---- MODULE Choir ----
EXTENDS Naturals
CONSTANT N
VARIABLE voice
Spec == voice = 0 /\ [][UNCHANGED voice]_voice
\* False: voice stays 0.
SomeoneSings == \E i \in 1..N : <>(voice = i) /\ []<>(voice = 0)
\* True. Beside it, the first one would be dropped in silence.
Starts == <>(voice = 0)
====
