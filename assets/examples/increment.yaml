description: Adds 1 to a binary numeral. The transducer guesses which 0 is the last.
kind: transducer
initial: p
final: [q]
transitions:
  - [p, 0, 0, p]
  - [p, 1, 1, p]
  - [p, 0, 1, q]
  - [q, 1, 0, q]
word: "01011"
