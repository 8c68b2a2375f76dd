kind: sheet
title: Words and residuals
exercises:
  - name: words-of-an-expression
    title: Read an expression
    level: first-week
    course: Bégay
    statement: The language of the expression (ab + b)*a, where + is union.
    hint: Choose how often to go round the star, and which side of the union to take each time.
    task: words
    alphabet: [a, b]
    reference: (ab+b)*a
    inside: 3
    outside: 3
  - name: residuals-even-a
    title: Residuals of a parity
    level: routine
    course: Bertrand
    statement: The words with an even number of a. Zero is even, so ε is in.
    hint: What must be remembered of a word to know which endings complete it?
    task: residuals
    alphabet: [a, b]
    reference: (b+ab*a)*
    words: [aba, bb]
