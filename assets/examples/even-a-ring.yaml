description: An even number of a. It counts them modulo 4, where modulo 2 would do.
initial: p
final: [p, r]
transitions:
  p: {a: q, b: p}
  q: {a: r, b: q}
  r: {a: s, b: r}
  s: {a: p, b: s}
word: abab
options: {partner: even-a-square}
