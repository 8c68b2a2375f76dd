description: The leftmost leaf is an a, or the rightmost is a b. Is that every tree?
kind: tree-automaton
final: [l, r]
transitions:
  - a -> l
  - b -> r
  - a -> n
  - b -> n
  - f(n, n) -> n
  - f(l, n) -> l
  - f(n, r) -> r
tree: f(b, a)
