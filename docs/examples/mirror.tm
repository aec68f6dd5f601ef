// The words w c w^R, on two tapes in linear time. On one tape it takes quadratic time.
tapes: 2
alphabet: a b c
accept: yes
copy x,_ -> copy x,x R,R, for x in {a, b}
copy c,_ -> match c,_ R,L
match x,x -> match x,x R,L, for x in {a, b}
match _,_ -> yes _,_ S,S
