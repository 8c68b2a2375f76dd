description: The words that contain aba. The NFA guesses where the factor starts.
initial: 0
final: [3]
transitions:
  0: {a: [0, 1], b: 0}
  1: {b: 2}
  2: {a: 3}
  3: {a: 3, b: 3}
word: aabbabab
options: {partner: contains-bb, length: 5}
