description: The one word cd.
initial: x
final: [z]
transitions:
  x: {c: y}
  y: {d: z}
