description: Between the brackets, an even number of a on the way there, and an even number of b on the way back.
kind: two-way
initial: a0
final: [f]
transitions:
  - [a0, ["<", b], a0, R]
  - [a0, a, a1, R]
  - [a1, b, a1, R]
  - [a1, a, a0, R]
  - [a0, ">", b0, L]
  - [b0, a, b0, L]
  - [b0, b, b1, L]
  - [b1, a, b1, L]
  - [b1, b, b0, L]
  - [b0, "<", f, R]
  - [f, [a, b, ">"], f, R]
word: <abab>
