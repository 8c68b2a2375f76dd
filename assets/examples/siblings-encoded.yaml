description: To the left is a node's first child, and to the right its next sibling.
kind: options
options: {tree: "a(b(⊥, c(e(⊥, f(⊥, ⊥)), d(⊥, ⊥))), ⊥)"}
