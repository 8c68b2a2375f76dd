description: The words that contain ab, with two states for each job.
initial: 0
final: [4, 5]
transitions:
  0: {a: 2, b: 1}
  1: {a: 3, b: 1}
  2: {a: 3, b: 4}
  3: {a: 3, b: 5}
  4: {a: 4, b: 5}
  5: {a: 5, b: 5}
word: bbaaba
options: {classes: "0,1 | 2,3 | 4,5", partner: contains-ab}
