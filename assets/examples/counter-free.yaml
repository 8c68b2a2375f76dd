description: The language (aab+b)*. No word goes round a cycle of states (Amarilli, example 7.6, left).
initial: 0
final: [0]
transitions:
  0: {a: 1, b: 0}
  1: {a: 2}
  2: {b: 0}
word: baabb
