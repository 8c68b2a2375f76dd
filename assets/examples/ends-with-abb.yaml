description: The words that end with abb. Two of the five states do the same job.
initial: A
final: [E]
transitions:
  A: {a: B, b: C}
  B: {a: B, b: D}
  C: {a: B, b: C}
  D: {a: B, b: E}
  E: {a: B, b: C}
word: babaabb
options: {partner: contains-bb, blocks: "ba|b|a|ab|b|"}
