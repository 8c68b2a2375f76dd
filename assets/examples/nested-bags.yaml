description: A decomposition with needless bags, above and below the ones that contain them.
kind: decomposition
bags: [[a, b], [a, b, c], [b, c], [b, c, d], [c], [c, e], [a, f]]
tree: [[1, 2], [2, 3], [3, 4], [3, 5], [5, 6], [1, 7]]
