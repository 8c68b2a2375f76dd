description: A decomposition of the strip of triangles, with a bag for each.
kind: decomposition
bags: [[a, b, c], [b, c, d], [c, d, e], [d, e, f]]
tree: [[1, 2], [2, 3], [3, 4]]
