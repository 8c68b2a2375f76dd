description: Some a, then some b, then some c. ε-transitions lead from each part to the next.
initial: p
final: [r]
transitions:
  p: {a: p, ε: q}
  q: {b: q, ε: r}
  r: {c: r}
word: aacc
