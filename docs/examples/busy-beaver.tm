// The five-state busy beaver halts on the empty word after 47,176,870 steps.
accept: H
A _ -> B 1 R
A 1 -> C 1 L
B _ -> C 1 R
B 1 -> B 1 R
C _ -> D 1 R
C 1 -> E _ L
D _ -> A 1 L
D 1 -> D 1 L
E _ -> H 1 R
E 1 -> A _ L
