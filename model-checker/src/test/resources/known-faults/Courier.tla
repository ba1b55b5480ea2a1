---- MODULE Courier ----
VARIABLE at
Roads == {<<"express", "depot">>,
          <<"post", "a">>, <<"a", "b">>, <<"b", "c">>, <<"c", "depot">>,
          <<"depot", "van">>, <<"van", "depot">>, <<"van", "door">>}
Next == \E r \in Roads : at = r[1] /\ at' = r[2]
Spec == at \in {"express", "post"} /\ [][Next]_at /\ WF_at(Next)
\* False: post, a, b, c, depot, van, depot.
NeverReturns == at = "post" => [](at = "van" => [](at # "depot"))
====
