description: Addition modulo 3.
kind: monoid
table:
  0: [0, 1, 2]
  1: [1, 2, 0]
  2: [2, 0, 1]
morphism: {a: 1}
accepting: [0]
options: {partner: cyclic-6}
