description: The words that contain ab, with as few states as a DFA can have.
initial: p
final: [r]
transitions:
  p: {a: q, b: p}
  q: {a: q, b: r}
  r: {a: r, b: r}
word: bbaaba
options: {partner: ab-in-pairs}
