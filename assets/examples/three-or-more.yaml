description: At least three letters. It guesses where the last three begin.
initial: p
final: [s]
transitions:
  p: {a: [p, q], b: [p, q]}
  q: {a: r, b: r}
  r: {a: s, b: s}
word: abab
options: {partner: guess-a-letter}
