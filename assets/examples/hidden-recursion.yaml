description: S begins with itself only once A has vanished.
kind: grammar
rules: |
  S -> ASb | c
  A -> a | ε
word: acbb
