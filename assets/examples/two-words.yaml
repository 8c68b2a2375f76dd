description: Only ab and abcb. The table is partial, and no word reaches state 5.
initial: 0
final: [2, 4]
transitions:
  0: {a: 1}
  1: {b: 2}
  2: {c: 3}
  3: {b: 4}
  4: {}
  5: {a: 4}
word: abcb
