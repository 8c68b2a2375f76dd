description: An even number of a. It also tracks the parity of b, to no purpose.
initial: 0
final: [0, 2]
transitions:
  0: {a: 1, b: 2}
  1: {a: 0, b: 3}
  2: {a: 3, b: 0}
  3: {a: 2, b: 1}
word: abab
options: {partner: even-a-ring}
