title: Factors of a word
slides:
  - title: Must we read it all again?
    caption: |
      A DFA tests a word of n letters in n steps. Then one letter changes, or we are asked about just a part of the word.

      Reading again costs up to n steps each time. What should we have stored? Our example is the language of the words that contain bb.
  - title: Store maps, in a tree
    caption: Each node holds what its part of the word does to the states. Composition is associative, so a node is the product of its two children.
    algorithm: maintain
    input: example:contains-bb
    step: 2
    to: 7
  - title: Change a letter, mend a path
    caption: "Letter 3 becomes b. Only the nodes above it are worked out again: about log n products, and the root has the new verdict."
    algorithm: maintain
    input: example:contains-bb
    focus: Segment tree
    step: 8
    to: 11
    question:
      text: One letter changes in a word of 1,024. How many products does the tree redo?
      choices: [1, 10, 32, 512]
      answer: 10
      why: There is one on each level above the letter, and 1,024 is 2¹⁰.
  - title: A factor is a few nodes
    caption: "Any range is covered by at most two nodes from each level. Multiply them from left to right: the order matters."
    algorithm: maintain
    input: example:contains-bb
    options: {ops: 2..6}
    step: 8
    to: 10
    question:
      text: In a word of 16 letters, how many nodes cover the factor 2..15?
      choices: [2, 4, 6, 14]
      answer: 6
      why: They are 2, 3..4, 5..8, 9..12, 13..14 and 15.
  - title: If the word never changes
    caption: Store more. From the middle of each block, keep the product out to every position on its left, and to every position on its right.
    algorithm: factor-index
    input: example:bb-queries
    step: 4
    to: 7
  - title: One product for any factor
    caption: A factor of two letters or more crosses the middle of the smallest block that holds it. Both its parts are stored, so one product is enough.
    algorithm: factor-index
    input: example:bb-queries
    step: 8
    to: 11
  - title: List every factor that matches
    caption: Start a run at every position. Runs that meet in a state go on as one, so there are never more groups than the DFA has states.
    algorithm: match-factors
    input: example:bb-queries
    step: 1
    to: 6
    question:
      text: How many ranges of positions in babbab give a factor that contains bb?
      answer: 9
      why: Such a range starts at 1, 2 or 3, and ends at 4, 5 or 6.
  - title: What to remember
    caption: |
      Maps compose, so parts of a word can be read in advance. A tree of size n gives updates and tests in time log n. A table of size n log n gives tests in constant time, but no fast updates.

      Exercise: which nodes cover 2..7 in a word of 8 letters? Check with:

      nerode maintain example:bb-queries --ops 2..7
