title: Tries and suffix trees
slides:
  - title: One text, many questions
    caption: |
      If we search the same text again and again, it should pay to prepare the text rather than the pattern.

      Every factor is a prefix of a suffix. So can we store all the suffixes in a tree, in linear space, and build it in linear time?
  - title: Share the prefixes
    caption: In a trie, words share a path for as long as they agree. Looking one up takes a step for each letter, however many words are stored.
    algorithm: trie
    input: example:ban-and-can
    step: 0
    to: 4
  - title: Keep only the forks
    caption: Let an edge carry a whole word, and cut it only where words part. Each insertion now adds at most two nodes.
    algorithm: compressed-trie
    input: example:ban-and-can
    step: 1
    to: 6
  - title: Insert every suffix
    caption: The end mark $ gives each suffix its own leaf. An edge is stored as two positions of the text, so the tree takes linear space.
    algorithm: suffix-tree
    input: example:ananas
    options: {positions: true}
    step: 2
    to: 7
  - title: Reuse the last insertion
    caption: The last suffix branched at ana, so na is known to be in the tree. McCreight goes down to it with one letter for each edge.
    algorithm: mccreight
    input: example:ananas
    step: 4
    to: 8
    question:
      text: How many inner nodes, with the root, has the suffix tree of aaaa$?
      choices: [1, 2, 4, 5]
      answer: 4
      why: Each of ε, a, aa and aaa can be followed by either a or $.
  - title: Or grow with the text
    caption: Ukkonen reads from left to right. Leaves grow for free; suffixes that are in the tree already wait until a letter makes them branch.
    algorithm: ukkonen
    input: example:ananas
    step: 9
    to: 14
  - title: Both are linear
    caption: On a repetitive text, starting each suffix from the root is quadratic. With suffix links, the cost grows in a straight line.
    compare: [suffix-tree, mccreight, ukkonen]
    input: example:run-of-a
    step: last
  - title: Search by walking down
    caption: Spell ssi from the root. The leaves below are its occurrences, so the time depends on the pattern and the answers, not on the text.
    algorithm: suffix-search
    input: example:mississippi
    step: 1
    to: 5
    question:
      text: At which positions, counted from 1, does si start in mississippi?
      answer: "{4,7}"
      why: They are the leaves below the path that spells si.
  - title: A fork is a repeat
    caption: An inner node has two leaves or more below it, so its word occurs twice or more. The one with the longest word gives issi.
    algorithm: longest-repeat
    input: example:mississippi
    focus: Suffix tree
    step: last
    question:
      text: What is the longest repeat in abracadabra?
      answer: abra
      why: It starts at positions 1 and 8.
  - title: What to remember
    caption: |
      A suffix tree has every factor of a text as a path from its root. For a fixed alphabet it takes linear space and time, and questions on factors become walks in a tree.

      Exercise: draw the suffix tree of banana$, and read off the longest repeat. Check with:

      nerode longest-repeat --text banana
