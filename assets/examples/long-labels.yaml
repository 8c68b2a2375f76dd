description: A generalised automaton. A transition reads any word of its label.
kind: generalised
initial: 0
final: [2]
transitions:
  - [0, a*b, 1]
  - [1, ab, 1]
  - [1, a+bb, 2]
  - [2, ba, 0]
word: aababa
