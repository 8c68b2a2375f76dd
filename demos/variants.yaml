title: Further machines
slides:
  - title: Change the rules of the machine
    caption: |
      Let an automaton demand that all of its branches accept, or let its head move back. Does it recognise anything new?

      Then change the question. What if it writes as it reads? What if we do not know its state, or do not even know the automaton?
  - title: All branches must accept
    caption: At the universal state s, the run splits in two. One branch checks the parity of the a, the other that of the b, and both must succeed.
    algorithm: run
    input: example:both-parities
    step: 1
    to: 4
    question:
      text: Which of these words does it accept?
      choices: [aab, abb, baab, baabb]
      answer: baab
      why: "The first letter is not counted, and leaves aab: an even number of a, and an odd number of b."
  - title: Alternation adds no language
    caption: Keep the set of states from which the rest must be accepted. There are finitely many such sets, so an ordinary automaton can do it.
    algorithm: to-nfa
    input: example:both-parities
    step: 0
    to: 4
  - title: A head that goes back
    caption: At a c, the head may walk two letters back to look for a d. The try from the last c gets stuck; the one from the first c succeeds.
    algorithm: run
    input: example:look-back
    focus: Zigzag of the head
    step: 8
    to: 14
  - title: Nor does going back
    caption: All that matters about a prefix is how the head can come out of it. That is a finite table, and it can be kept up to date in one pass.
    algorithm: to-nfa
    input: example:look-back
    step: 8
    to: 11
  - title: Write while reading
    caption: "This transducer adds 1 in binary. It guesses which 0 is the last, and only the right guess survives: 01011 becomes 01100."
    algorithm: run
    input: example:increment
    step: 7
    to: 11
    question:
      text: What does it write when it reads 00111?
      answer: "01000"
      why: The last 0 becomes 1, and each 1 after it becomes 0.
  - title: Reset from an unknown state
    caption: Follow the set of possible states until one is left. Černý conjectured that if this can be done with n states, (n−1)² letters are enough.
    algorithm: synchronize
    input: example:cerny-3
    step: 4
    to: 8
    question:
      text: How long is the shortest word that resets Černý's automaton with 5 states?
      choices: [4, 9, 16, 25]
      answer: 16
      why: His automata meet his bound exactly, and (5−1)² is 16.
  - title: Find a DFA from examples
    caption: Given words to accept and words to reject, ask a SAT solver for 1 state, then 2, then 3. The first success is a smallest DFA that fits.
    algorithm: separate
    input: example:multiples-of-3-or-not
    step: 2
    to: 7
  - title: What to remember
    caption: |
      Alternation and a two-way head can save states, but give only regular languages: what must be known about a prefix is still finite.

      Exercise: find a word of 9 letters that resets Černý's automaton with 4 states. Check with:

      nerode synchronize example:cerny-4
