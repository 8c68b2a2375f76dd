description: Four triangles in a strip, with one colour given.
kind: graph
edges: [[a, b], [a, c], [b, c], [b, d], [c, d], [c, e], [d, e], [d, f], [e, f]]
colors: {a: R}
options: {partner: triangles-bags}
