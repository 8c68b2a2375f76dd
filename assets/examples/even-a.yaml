description: An even number of a (Carton, example 1.65).
initial: 1
final: [1]
transitions:
  1: {a: 2, b: 1}
  2: {a: 1, b: 2}
word: abbaba
options: {partner: ends-with-b}
