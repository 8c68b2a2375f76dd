description: The words that contain bb (Amarilli, example 7.2).
initial: 0
final: [2]
transitions:
  0: {a: 0, b: 1}
  1: {a: 0, b: 2}
  2: {a: 2, b: 2}
word: abaaba
options: {ops: 3=b 3..6 2..5 2=a, partner: a-star-b, length: 6, generators: "ab,ba", identify: ab=ba}
