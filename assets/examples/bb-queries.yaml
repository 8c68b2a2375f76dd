description: The words that contain bb, with a word to ask about.
initial: 0
final: [2]
transitions:
  0: {a: 0, b: 1}
  1: {a: 0, b: 2}
  2: {a: 2, b: 2}
word: ababbaba
options: {ops: 2..7 5..8 3..4, text: abbab}
