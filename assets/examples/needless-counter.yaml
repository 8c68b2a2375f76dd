description: The letter a goes round two states, though the language is that of the words with a b.
initial: 0
final: [2]
transitions:
  0: {a: 1, b: 2}
  1: {a: 0, b: 2}
  2: {a: 2, b: 2}
word: aab
