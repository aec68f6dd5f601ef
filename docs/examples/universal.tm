// A universal machine. Its input is the code of a machine, followed by a word over {0, 1}.
// It accepts just when that machine accepts that word.
//
// Tape 1 holds the code, between B and E. Tape 2 holds the simulated state, in unary.
// Tapes 3 and 4 are stacks with the simulated tape: 3 from the head rightwards, 4 what is to its left.
// Symbol number j is an X followed by j zeros. Between steps, heads 2 to 4 rest just after their contents.
tapes: 4
alphabet: 0 1
accept: yes

// Mark the two ends of the code.
open1 1,_,_,_ -> open2 _,_,_,_ R,S,S,S
open2 1,_,_,_ -> open3 _,_,_,_ R,S,S,S
open3 1,_,_,_ -> ones0 B,_,_,_ R,S,S,S
ones0 0,_,_,_ -> ones0 0,_,_,_ R,S,S,S
ones0 1,_,_,_ -> ones1 1,_,_,_ R,S,S,S
ones1 0,_,_,_ -> ones0 0,_,_,_ R,S,S,S
ones1 1,_,_,_ -> ones2 1,_,_,_ R,S,S,S
ones2 0,_,_,_ -> ones0 0,_,_,_ R,S,S,S
ones2 1,_,_,_ -> end E,_,_,_ R,S,S,S

// Push the word, last letter first, and set the state to 1.
end x,_,_,_ -> end x,_,_,_ R,S,S,S, for x in {0, 1}
end _,_,_,_ -> load _,_,_,_ L,S,S,S
load 0,_,_,_ -> one _,_,X,_ S,S,R,S
load 1,_,_,_ -> two _,_,X,_ S,S,R,S
two _,_,_,_ -> one _,_,0,_ S,S,R,S
one _,_,_,_ -> load _,_,0,_ L,S,R,S
load E,_,_,_ -> home E,0,_,_ L,R,S,S

// A step begins at B. If the right stack is empty, push a blank.
home x,_,_,_ -> home x,_,_,_ L,S,S,S, for x in {0, 1}
home B,_,_,_ -> peek B,_,_,_ S,S,L,S
peek B,_,0,_ -> test1 B,_,0,_ S,L,R,S
peek B,_,_,_ -> blank3 B,_,X,_ S,S,R,S
blank3 B,_,_,_ -> blank2 B,_,0,_ S,S,R,S
blank2 B,_,_,_ -> blank1 B,_,0,_ S,S,R,S
blank1 B,_,_,_ -> test1 B,_,0,_ S,L,R,S

// Accept in state 2.
test1 B,0,_,_ -> test2 B,0,_,_ S,L,S,S
test2 B,_,_,_ -> back B,_,_,_ S,R,S,S
test2 B,0,_,_ -> test3 B,0,_,_ S,L,S,S
test3 B,_,_,_ -> yes B,_,_,_ S,S,S,S
test3 B,0,_,_ -> back B,0,_,_ S,R,S,S
back B,0,_,_ -> back B,0,_,_ S,R,S,S
back B,_,_,_ -> state? B,_,_,_ R,L,L,S

// Compare a move with the state and the symbol. At E there is no move left, which rejects.
state? 0,0,0,_ -> state? 0,0,0,_ R,L,S,S
state? 1,_,0,_ -> symbol? 1,_,0,_ R,S,S,S
state? 0,_,0,_ -> miss2 0,_,0,_ S,R,S,S
state? 1,0,0,_ -> miss2 1,0,0,_ S,R,S,S
symbol? 0,_,0,_ -> symbol? 0,_,0,_ R,S,L,S
symbol? 1,_,X,_ -> wipe 1,_,X,_ S,R,R,S
symbol? 0,_,X,_ -> miss2 0,_,X,_ S,R,S,S
symbol? 1,_,0,_ -> miss2 1,_,0,_ S,R,S,S

// It does not fit: put the heads back and find the next move.
miss2 x,0,z,_ -> miss2 x,0,z,_ S,R,S,S, for x in {0, 1}, z in {0, X}
miss2 x,_,z,_ -> miss3 x,_,z,_ S,S,R,S, for x in {0, 1}, z in {0, X}
miss3 x,_,0,_ -> miss3 x,_,0,_ S,S,R,S, for x in {0, 1}
miss3 x,_,_,_ -> skip0 x,_,_,_ S,L,L,S, for x in {0, 1}
skip0 0,0,0,_ -> skip0 0,0,0,_ R,S,S,S
skip0 1,0,0,_ -> skip1 1,0,0,_ R,S,S,S
skip1 0,0,0,_ -> skip0 0,0,0,_ R,S,S,S
skip1 1,0,0,_ -> state? 1,0,0,_ R,S,S,S

// It fits: erase the state and the symbol, and copy the new ones.
wipe 1,0,0,_ -> wipe 1,_,0,_ S,R,S,S
wipe 1,_,0,_ -> wipe 1,_,_,_ S,S,R,S
wipe 1,_,_,_ -> seek 1,_,_,_ S,S,L,S
seek 1,_,_,_ -> seek 1,_,_,_ S,S,L,S
seek 1,_,X,_ -> state 1,_,X,_ R,S,R,S
state 0,_,_,_ -> state 0,0,_,_ R,R,S,S
state 1,_,_,_ -> symbol 1,_,_,_ R,S,S,S
symbol 0,_,_,_ -> symbol 0,_,0,_ R,S,R,S
symbol 1,_,_,_ -> move 1,_,_,_ R,S,S,S

// Move the head, by passing one symbol from one stack to the other.
move 0,_,_,_ -> move1 0,_,_,_ R,S,S,S
move1 0,_,_,_ -> move2 0,_,_,_ R,S,S,S
move2 0,_,_,_ -> home 0,_,_,_ S,S,S,S
move2 1,_,_,_ -> right 1,_,_,X S,S,L,R
right 1,_,0,_ -> right 1,_,_,0 S,S,L,R
right 1,_,X,_ -> home 1,_,_,_ S,S,S,S
move1 1,_,_,_ -> left 1,_,X,_ S,S,R,L
left 1,_,_,0 -> left 1,_,0,_ S,S,R,L
left 1,_,_,X -> home 1,_,_,_ S,S,S,S
left 1,_,_,_ -> left2 1,_,0,_ S,S,R,S
left2 1,_,_,_ -> left1 1,_,0,_ S,S,R,S
left1 1,_,_,_ -> home 1,_,0,_ S,S,R,S
