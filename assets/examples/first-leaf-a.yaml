description: The first leaf is an a. Then either the last is an a too, or an a is followed by a b.
kind: tree-automaton
final: [p]
transitions:
  - a -> p
  - b -> q
  - f(p, p) -> p
  - f(p, q) -> p
  - f(q, p) -> q
  - f(q, q) -> q
tree: f(f(a, b), b)
options: {partner: last-a-or-ab}
