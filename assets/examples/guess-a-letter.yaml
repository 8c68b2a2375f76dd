description: The third letter from the end is an a, or it is a b. Its DFA remembers three letters (after Bonchi and Pous).
initial: x
final: [e, h]
transitions:
  x: {a: [x, c], b: [x, f]}
  c: {a: d, b: d}
  d: {a: e, b: e}
  f: {a: g, b: g}
  g: {a: h, b: h}
word: abab
options: {partner: three-or-more}
