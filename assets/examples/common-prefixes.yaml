description: Rules that begin alike, so that one letter cannot choose among them.
kind: grammar
rules: |
  S -> abcS | abd | aA | e
  A -> cS | cd
word: abcace
