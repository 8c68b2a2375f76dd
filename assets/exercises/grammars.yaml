kind: sheet
title: Grammars
exercises:
  - name: grammar-anbn
    title: aⁿbⁿ
    level: routine
    course: Bégay
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in.
    hint: Make the first a and the last b in the same rule.
    build: grammar
    alphabet: [a, b]
    reference: S -> aSb | ε
