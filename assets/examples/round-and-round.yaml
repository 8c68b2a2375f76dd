description: The states p and q are soon exhausted, but r and s feed each other.
kind: tree-automaton
final: [s]
transitions:
  - a -> p
  - b -> q
  - g(p) -> q
  - f(p, q) -> r
  - g(r) -> s
  - f(q, s) -> r
tree: g(f(a, b))
options: {first: 5}
