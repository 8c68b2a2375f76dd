description: An NFA with two branches, which only their second letters tell apart.
initial: 0
final: [3]
transitions:
  0: {a: [1, 2]}
  1: {a: 3}
  2: {b: 3}
  3: {b: 0}
word: abbaa
options: {partner: fork-renamed}
