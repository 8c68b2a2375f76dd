description: Some a, then one b. A run can come back to the initial state, which a careless star gets wrong.
initial: 0
final: [1]
transitions:
  0: {a: 0, b: 1}
word: aab
options: {partner: even-a}
