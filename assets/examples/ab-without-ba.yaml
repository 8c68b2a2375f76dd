description: The language aa*bb*, which the subwords ab and ba decide.
initial: 0
final: [2]
transitions:
  0: {a: 1, b: 3}
  1: {a: 1, b: 2}
  2: {a: 3, b: 2}
  3: {a: 3, b: 3}
word: aabb
