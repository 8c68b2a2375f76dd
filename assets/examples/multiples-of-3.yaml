description: Binary numerals of multiples of 3. The state is the remainder so far.
initial: r0
final: [r0]
transitions:
  r0: {0: r0, 1: r1}
  r1: {0: r2, 1: r0}
  r2: {0: r1, 1: r2}
word: "10010"
options: {ops: 4=0 1..3 2=1, blocks: "1|0|01|0|0"}
