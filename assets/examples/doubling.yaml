description: An even number of a, with a morphism that puts a b after each a and doubles each b into aa.
initial: 1
final: [1]
transitions:
  1: {a: 2, b: 1}
  2: {a: 1, b: 2}
options: {map: "a=ab, b=aa"}
