description: The one word ab.
initial: 0
final: [2]
transitions:
  0: {a: 1}
  1: {b: 2}
options: {partner: cd-word}
