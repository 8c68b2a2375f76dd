description: The words that end with b.
initial: x
final: [y]
transitions:
  x: {a: x, b: y}
  y: {a: x, b: y}
word: aab
options: {map: "a=ab*, b=a+b"}
