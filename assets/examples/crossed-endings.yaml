description: The first and last letters together say what c is. It is LR(1), but merging states forgets the first.
kind: grammar
rules: |
  S -> aAd | bBd | aBe | bAe
  A -> c
  B -> c
word: bce
