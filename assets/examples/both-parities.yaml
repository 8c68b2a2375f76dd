description: After the first letter, an even number of a and an odd number of b. The universal state asks for both.
initial: s
universal: [s]
final: [a0, b1]
transitions:
  s: {a: [a0, b0], b: [a0, b0]}
  a0: {a: a1, b: a0}
  a1: {a: a0, b: a1}
  b0: {a: b0, b: b1}
  b1: {a: b1, b: b0}
word: baba
