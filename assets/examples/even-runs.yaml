description: An even number of a, or of b. Only ε is in both branches (Bégay, example 2.1.10).
regex: (aa)*+(bb)*
word: bbbb
