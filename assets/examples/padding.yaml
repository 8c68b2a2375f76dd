description: Copies a word, then adds any number of dots, so each word has infinitely many outputs.
kind: transducer
initial: p
final: [q]
transitions:
  - [p, a, a, p]
  - [p, b, b, p]
  - [p, ε, ε, q]
  - [q, ε, ".", q]
word: ab
