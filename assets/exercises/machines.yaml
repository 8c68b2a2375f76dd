kind: sheet
title: Machines with memory, and trees
exercises:
  - name: pushdown-anbn
    title: aⁿbⁿ with a stack
    level: routine
    course: Amarilli
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in.
    hint: Let the height of the stack count the a that still wait for their b.
    build: pushdown
    alphabet: [a, b]
    reference: S -> aSb | ε
