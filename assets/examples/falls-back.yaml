description: The words that end with aabaabc. A state that lacks a letter fails to its longest border.
failure: fail
initial: 0
final: [7]
transitions:
  0: {a: 1}
  1: {a: 2, fail: 0}
  2: {b: 3, fail: 1}
  3: {a: 4, fail: 0}
  4: {a: 5, fail: 1}
  5: {b: 6, fail: 2}
  6: {c: 7, fail: 3}
  7: {fail: 0}
