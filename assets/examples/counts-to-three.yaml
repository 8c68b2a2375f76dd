description: The language (b+aab+aaa)*. The letter a goes round three states (Amarilli, example 7.6, middle).
initial: 0
final: [0]
transitions:
  0: {a: 1, b: 0}
  1: {a: 2}
  2: {a: 0, b: 0}
word: baaab
options: {element: a}
