description: Two runs of c, each closed by d. LR(1) keeps the first apart from the second, and LALR(1) does not.
kind: grammar
rules: |
  S -> CC
  C -> cC | d
word: cdd
