description: Each word has one tree, but only the second letter after c says what c is.
kind: grammar
rules: |
  S -> Aab | Baa
  A -> c
  B -> c
word: caa
