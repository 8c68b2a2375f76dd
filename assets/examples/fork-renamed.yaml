description: The NFA of the example fork, with other names and its branches swapped.
initial: p
final: [s]
transitions:
  p: {a: [q, r]}
  q: {b: s}
  r: {a: s}
  s: {b: p}
word: abbaa
options: {partner: fork}
