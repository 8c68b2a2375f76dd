description: A node may have any number of children. Each row of siblings becomes a branch to the right.
kind: options
options: {tree: "a(b, c(e, f), d)"}
