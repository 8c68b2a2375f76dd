description: The words that end with an a, any two letters and a b. So letter 4 from the end is an a.
initial: p
final: [t]
transitions:
  p: {a: [p, q], b: p}
  q: {a: r, b: r}
  r: {a: s, b: s}
  s: {b: t}
  t: {}
word: babab
options: {partner: from-end-4}
