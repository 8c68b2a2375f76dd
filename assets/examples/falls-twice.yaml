description: The words that end with ababc. On its word, one letter fails once and another twice.
failure: fail
initial: 0
final: [5]
transitions:
  0: {a: 1}
  1: {b: 2, fail: 0}
  2: {a: 3, fail: 0}
  3: {b: 4, fail: 1}
  4: {c: 5, fail: 2}
  5: {fail: 0}
word: cababaababc
