description: Copies a word, and writes an x after each b, by a transition that reads nothing.
kind: transducer
initial: 0
final: [0]
transitions:
  - [0, a, a, 0]
  - [0, b, b, 1]
  - [1, ε, x, 0]
word: abb
