description: The flip-flop monoid, in which the last of set and reset wins. It recognises the words that end with a.
kind: monoid
table:
  1: [1, s, r]
  s: [s, s, r]
  r: [r, s, r]
morphism: {a: s, b: r}
accepting: [s]
word: bba
options: {partner: contains-bb}
