description: The words acd and bce. After c, only the letter before it tells what may come next.
alphabet: [a, b, c, d, e]
initial: 0
final: [5]
transitions:
  0: {a: 1, b: 2}
  1: {c: 3}
  2: {c: 4}
  3: {d: 5}
  4: {e: 5}
word: acd
