description: Two hard graphs that share the vertices a and h, and two easy vertices. Only one part needs a search.
kind: graph
edges: [[a, b], [b, c], [c, d], [d, e], [e, f], [f, g], [g, h], [a, e], [b, f], [c, g], [d, h],
  [a, i], [a, j], [i, k], [i, l], [j, k], [j, m], [m, l], [k, h], [l, h], [n, c], [n, d]]
