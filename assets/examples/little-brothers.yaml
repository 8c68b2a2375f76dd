description: An a, any number of b, and an a or a c. States 1 and 2 do the same job, and 3 and 4 a part of it.
initial: 0
final: [5]
transitions:
  0: {a: [1, 3]}
  1: {a: 5, b: 2, c: 5}
  2: {a: 5, b: [1, 4], c: 5}
  3: {b: 4}
  4: {a: 5}
word: abba
