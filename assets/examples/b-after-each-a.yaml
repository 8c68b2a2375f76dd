description: Every a has a b somewhere after it. Two quantifiers come down to two states.
kind: options
alphabet: [a, b]
options: {formula: "forall x. (a(x) -> exists y. (x < y and b(y)))"}
