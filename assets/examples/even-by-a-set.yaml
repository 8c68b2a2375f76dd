description: The length is even, which takes a set to say. X holds every other position.
kind: options
alphabet: [a, b]
options:
  formula: "exists X. forall x. ((first(x) -> x in X) and (last(x) -> x notin X) and forall y. (y = x + 1 -> (x in X <-> y notin X)))"
