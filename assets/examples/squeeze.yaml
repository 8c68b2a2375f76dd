description: Copies a word, but keeps only one a of each run of a.
kind: transducer
initial: p
final: [p, q]
transitions:
  - [p, b, b, p]
  - [p, a, a, q]
  - [q, a, ε, q]
  - [q, b, b, p]
word: aabaaa
options: {partner: mark-each-b}
