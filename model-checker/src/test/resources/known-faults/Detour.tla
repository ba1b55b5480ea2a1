---- MODULE Detour ----
EXTENDS Naturals
VARIABLE at
\* A short road and a long road lead to a beacon, which then flashes for ever.
Roads == {<<"home", "ferry">>, <<"ferry", "dark">>,
          <<"home", "a">>, <<"a", "b">>, <<"b", "c">>, <<"c", "d">>, <<"d", "dark">>,
          <<"dark", "lit">>, <<"lit", "dark">>}
Next == \E r \in Roads : at = r[1] /\ at' = r[2]
Spec == at = "home" /\ [][Next]_at
\* False: home, a, b, c, d, dark, lit, dark, lit. One worker is enough.
FlashesOnce == \/ <>(at = "ferry")
               \/ [](at = "lit" => [](at = "dark" => [](at = "dark")))
====
