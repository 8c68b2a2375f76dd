description: The language (b+ab*ab)*. No letter counts, but the word ab does (Amarilli, example 7.6, right).
initial: 0
final: [0]
transitions:
  0: {a: 1, b: 0}
  1: {a: 2, b: 1}
  2: {b: 0}
word: abab
