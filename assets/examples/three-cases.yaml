description: The leaves start with b (s), end with a (e), or spell ab somewhere (y). Is that every tree?
kind: tree-automaton
states: [n, s, e, y]
final: [s, e, y]
transitions:
  - a -> n
  - a -> e
  - b -> n
  - b -> s
  - f(n, n) -> n
  - f(s, n) -> s
  - f(n, e) -> e
  - f(e, s) -> y
  - f(y, n) -> y
  - f(n, y) -> y
tree: f(a, f(b, b))
