description: Copies a word, and may leave out any b.
kind: transducer
initial: p
final: [p]
transitions:
  - [p, a, a, p]
  - [p, b, b, p]
  - [p, b, ε, p]
word: abb
options: {partner: [even-a, a-star-b]}
