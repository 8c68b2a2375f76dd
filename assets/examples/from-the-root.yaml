description: A top-down automaton. It guesses a branch that ends in an a.
kind: tree-automaton
initial: [seek]
transitions:
  - seek -> f(seek, any) | f(any, seek) | a
  - any -> f(any, any) | a | b
tree: f(b, f(f(b, a), b))
