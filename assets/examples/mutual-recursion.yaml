description: A begins with itself directly, and also by way of B and S.
kind: grammar
rules: |
  S -> Aa | b
  A -> Ac | Bd
  B -> Se | f
word: fdca
