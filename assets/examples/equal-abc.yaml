description: As many a as b and c, by shuffling the variables (Bégay, example 5.1.3).
kind: grammar
rules: |
  S -> SABC | ε
  AB -> BA
  BA -> AB
  AC -> CA
  CA -> AC
  BC -> CB
  CB -> BC
  A -> a
  B -> b
  C -> c
word: acb
