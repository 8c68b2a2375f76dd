description: The leaves end with a (e), spell ab somewhere (y), or are just b (z). In s, they start with b.
kind: tree-automaton
states: [n, s, e, y, z]
final: [e, y, z]
transitions:
  - a -> n
  - a -> e
  - b -> n
  - b -> s
  - b -> z
  - f(n, n) -> n
  - f(s, n) -> s
  - f(n, e) -> e
  - f(e, s) -> y
  - f(y, n) -> y
  - f(n, y) -> y
tree: f(f(b, a), b)
options: {partner: first-leaf-a}
