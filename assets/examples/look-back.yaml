description: Some c has a d two letters before it, with a or b between. The head goes back to check (after Amarilli, example 4.4).
kind: two-way
initial: s
final: [f]
transitions:
  - [s, [a, b, c, d], s, R]
  - [s, c, p, L]
  - [p, [a, b], q, L]
  - [q, d, f, R]
  - [f, [a, b, c, d], f, R]
word: dbcac
