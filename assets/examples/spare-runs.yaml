description: Every word. States 0 and 2 see to that, and the runs through 1 and 3 only make the sets larger.
initial: 0
final: [0, 2]
transitions:
  0: {a: [0, 1], b: [2, 3]}
  1: {a: 3, b: 2}
  2: {a: 0, b: 2}
  3: {a: 1, b: 1}
word: abba
