description: At least three a. States 1 and 2 differ only in name (after Bégay, example 3.3.3).
initial: 0
final: [4]
transitions:
  0: {a: 1, b: 0}
  1: {a: 3, b: 2}
  2: {a: 3, b: 1}
  3: {a: 4, b: 3}
  4: {a: 4, b: 4}
word: abbaba
