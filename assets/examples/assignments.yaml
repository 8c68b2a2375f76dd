description: Assignments through pointers. FOLLOW is too coarse for them, but LALR(1) is not.
kind: grammar
rules: |
  S -> L=R | R
  L -> *R | i
  R -> L
word: '*i=i'
