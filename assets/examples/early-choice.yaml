description: From p and from s, the words are ab and ac. But p chooses before it reads a, and s only after.
initial: [p, s]
final: [f]
transitions:
  p: {a: [q, r]}
  q: {b: f}
  r: {c: f}
  s: {a: t}
  t: {b: f, c: f}
word: ac
