description: The words that end with an a, any letter and a b. So letter 3 from the end is an a.
initial: p
final: [s]
transitions:
  p: {a: [p, q], b: p}
  q: {a: r, b: r}
  r: {b: s}
  s: {}
word: baab
options: {partner: from-end-3}
