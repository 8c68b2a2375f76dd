kind: sheet
title: Regular expressions
exercises:
  - name: regex-ends-with-ab
    title: Ends with ab
    level: first-week
    course: Bégay
    statement: The words whose last two letters are a and then b. Shorter words, such as ε, are out.
    hint: First write an expression for any word at all.
    build: regex
    alphabet: [a, b]
    reference: (a+b)*ab
