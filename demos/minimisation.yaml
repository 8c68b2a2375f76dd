title: Minimisation
slides:
  - title: How small can a DFA be?
    caption: |
      Many DFAs accept the same language. Two states do the same job if exactly the same words are accepted from each.

      There are infinitely many words to try. How can we find all such pairs of states, and how fast?
  - title: The language fixes the states
    caption: "After a word u, all that matters is what may still follow: the residual u⁻¹L. Words with different residuals need different states."
    algorithm: residuals
    input: example:ends-with-abb
    step: 1
    to: 6
    question:
      text: Which is the shortest word that may follow ab, but may not follow a?
      answer: b
      why: abb is in the language and ab is not, so a and ab need different states.
  - title: Tell pairs apart
    caption: If a letter sends a pair to one that w tells apart, that letter and then w tell it apart too. Only states 1 and 2 resist.
    algorithm: table-filling
    input: example:twins
    step: 4
    to: 9
  - title: Refine all classes in rounds
    caption: Moore keeps classes in place of pairs. Round 2 parts the states that differ on a word of two letters, but reads every state to do so.
    algorithm: moore
    input: example:ends-with-abb
    step: 7
    to: 12
    question:
      step: 7
      text: Two of these five states will never be parted. Which two?
      answer: "{A,C}"
      why: Neither is final, and each letter sends both to the same state.
  - title: Work backwards from a block
    caption: Hopcroft looks only at the states that enter one block. After a cut only the smaller half need wait, which gives time n log n.
    algorithm: hopcroft
    input: example:ends-with-abb
    focus: Partition
    step: 3
    to: 6
  - title: The minimal automaton
    caption: No word tells A from C, so they merge. Four states are left, one for each residual that we found at the start.
    algorithm: hopcroft
    input: example:ends-with-abb
    focus: Result
    step: last
    question:
      text: How many states has the minimal complete DFA for the words that start with abb?
      choices: [3, 4, 5, 6]
      answer: 5
      why: Four follow the prefix, and a sink takes the words that have left it.
  - title: What the smaller half saves
    caption: These cycles are Hopcroft's worst case. Even so, on the twelfth it reads 1,308 states where Moore reads 141,752.
    compare: [moore, hopcroft]
    input: example:fibonacci-cycle
    step: last
  - title: Minimise without comparing
    caption: "Reverse, determinise, and do both again: the result is minimal. The catch is that the DFA in the middle can be exponentially large."
    algorithm: brzozowski
    input: example:ends-with-abb
    step: last
  - title: What to remember
    caption: |
      A regular language has one minimal DFA, up to the names of its states: it has a state for each residual. Refinement finds it by parting states only when a word forces it.

      Exercise: list the residuals of (ab)*, and do not forget the empty one. Check with:

      nerode residuals example:ab-star
