description: From 1 and from 4, the words are ab and ac. But 1 chooses as it reads a, and 4 only after.
initial: [1, 4]
final: [6]
transitions:
  1: {a: [2, 3]}
  2: {b: 6}
  3: {c: 6}
  4: {a: 5}
  5: {b: 6, c: 6}
word: ac
