description: No word reaches state 4, and none is accepted from state 3.
initial: 0
final: [2]
transitions:
  0: {a: 1, b: 3}
  1: {a: 1, b: 2}
  2: {b: 3}
  3: {a: 3}
  4: {a: 2}
word: aab
