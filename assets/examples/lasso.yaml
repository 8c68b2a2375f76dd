description: Three steps lead into a cycle of four.
initial: 0
final: [3]
transitions: [[0, a, 1], [1, a, 2], [2, a, 3], [3, a, 4], [4, a, 5], [5, a, 6], [6, a, 3]]
options: {element: a}
