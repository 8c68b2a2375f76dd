description: aⁿbⁿ with n ≥ 1. An a after a b sets off ε-moves that push for ever.
kind: pushdown
stack: Z
initial: p
final: [f]
transitions:
  - [p, a, ε, p, A]
  - [p, b, A, q, ε]
  - [q, b, A, q, ε]
  - [q, ε, Z, f, Z]
  - [q, a, A, r, A]
  - [r, ε, ε, r, A]
word: aaba
