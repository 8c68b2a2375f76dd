title: Treewidth
slides:
  - title: How close is a graph to a tree?
    caption: |
      Many problems that are hard on graphs are easy on trees, since subtrees can be solved separately.

      So cover a graph with small bags of vertices, and arrange the bags in a tree. When does that let us work as if the graph were a tree, and how small can the bags be?
  - title: Three conditions
    caption: Each vertex is in a bag, each edge is in a bag, and the bags that hold a vertex are connected. The width is the largest size, less one.
    algorithm: check-decomposition
    input: example:hexagon
    step: 15
    to: 19
  - title: No gaps allowed
    caption: Every vertex and edge is covered, but c leaves and comes back. The bag in between no longer separates the two sides of the graph.
    algorithm: check-decomposition
    input: example:house
    step: 12
    to: 14
  - title: Remove one vertex at a time
    caption: A vertex and its neighbours make a bag. Join the neighbours, remove the vertex, and go on. Any order gives a decomposition.
    algorithm: decompose
    input: example:hexagon
    step: 3
    to: 8
  - title: Forests have width 1
    caption: Always remove a leaf or a lone vertex, and no bag has more than two. That is why the width is the size less one.
    algorithm: decompose
    input: example:forest
    step: last
    question:
      text: What is the treewidth of a cycle with 12 vertices?
      choices: [1, 2, 6, 11]
      answer: 2
      why: Each vertex has two neighbours when it is removed, and only forests have width 1.
  - title: Prove that none is narrower
    caption: A decomposition gives only an upper bound. Merging neighbours turns Petersen's graph into a clique of five, which needs 4.
    algorithm: treewidth
    input: example:petersen
    step: 0
    to: 9
    question:
      text: Are three colours enough for Petersen's graph?
      answer: yes
      why: Merging vertices bounds the width from below, but not the number of colours.
  - title: Colour bag by bag
    caption: From the leaves up, keep the colourings of a bag that extend to all below it. With width k, a table has at most 3^(k+1) of them.
    algorithm: color
    input: example:house
    focus: Table
    step: 2
    to: 6
  - title: Read a colouring off
    caption: Pick a colouring at the root, then one that agrees in each child. The bags of a vertex are connected, so it gets just one colour.
    algorithm: color
    input: example:house
    step: 7
    to: 10
  - title: What to remember
    caption: |
      A bag separates the graph, so a table for each bag is all that need be passed up, as in a tree automaton. For a fixed width, 3-colouring takes linear time.

      Exercise: find a decomposition of width 3 for the 3 by 3 grid. Check with:

      nerode treewidth example:grid-3
