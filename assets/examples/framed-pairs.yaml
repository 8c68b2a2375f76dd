description: Some a and as many b round a d, in a frame of c. The pairs come from A, by way of B.
kind: grammar
rules: |
  S -> cAc
  A -> aB | d
  B -> Ab
word: cadbc
