description: Addition modulo 6, recognising the words of even length.
kind: monoid
table:
  0: [0, 1, 2, 3, 4, 5]
  1: [1, 2, 3, 4, 5, 0]
  2: [2, 3, 4, 5, 0, 1]
  3: [3, 4, 5, 0, 1, 2]
  4: [4, 5, 0, 1, 2, 3]
  5: [5, 0, 1, 2, 3, 4]
morphism: {a: 1}
accepting: [0, 2, 4]
options: {generators: 2, identify: 0=2}
