title: Tree automata
slides:
  - title: From words to trees
    caption: |
      Formulas, programs and documents are trees. An automaton can read one from the leaves up: a node's state comes from its label and the states of its children.

      How much of the theory of words survives? And does it matter in which direction we read?
  - title: Evaluate from the leaves up
    caption: The two states are the truth values, and the rules are the truth tables. The tree is accepted if its root gets T.
    algorithm: run-tree
    input: example:true-formulas
    step: 0
    to: 5
    question:
      text: Does it accept and(or(0, 1), not(1))?
      answer: no
      why: The left child gets T and the right one F, so the root gets F.
  - title: Guess, and follow every guess
    caption: This automaton guesses an a among the leaves, and passes y up from it. As with words, we keep the set of possible states.
    algorithm: run-tree
    input: example:some-a-leaf
    step: 2
    to: 7
    question:
      text: Which states can the root of f(a, a) have?
      answer: "{y,n}"
      why: It has y if just one leaf is guessed, and n if neither is.
  - title: The subset construction survives
    caption: Make those sets the states. A label with two children needs a rule for each pair of sets; then every tree has exactly one run.
    algorithm: tree-determinize
    input: example:some-a-leaf
    step: 0
    to: 5
  - title: So does minimisation
    caption: A context, a tree with a hole, takes the place of a suffix. No context tells apart heights that differ by 3, so 6 states become 3.
    algorithm: tree-minimize
    input: example:height-mod-6
    step: 1
    to: 3
  - title: Emptiness is still a search
    caption: Start from the leaves, and keep a smallest tree for each state that can be reached. Stop at the first state that is final.
    algorithm: tree-empty
    input: example:kth-leaf-3
    step: 2
    to: 6
  - title: Pump a context
    caption: On a long enough branch, a state comes twice. The context between the two can be repeated, and the root never knows.
    algorithm: tree-pump
    input: example:true-formulas
    step: 0
    to: 2
  - title: But direction matters
    caption: From above and with no guessing, the children are checked separately. Whatever accepts a(b, c) and a(c, b) must then accept a(b, b).
    algorithm: top-down
    input: example:two-trees
    step: 3
    to: 12
  - title: What to remember
    caption: |
      From the leaves up, determinisation, minimisation and pumping work as for words. From the root down, deterministic automata are weaker: they miss even some finite languages.

      Exercise: give rules for the trees in which no leaf is an a. Compare with:

      nerode tree-complement example:some-a-leaf
