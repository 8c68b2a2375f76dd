description: The words that contain an a. The NFA guesses which, so two a give two runs.
initial: 0
final: [1]
transitions:
  0: {a: [0, 1], b: 0}
  1: {a: 1, b: 1}
word: baa
