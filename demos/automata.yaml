title: Finite automata
slides:
  - title: What can a finite memory do?
    caption: |
      A finite automaton reads a word once, from left to right, and remembers nothing but its current state.

      Suppose that we also let it guess, and move without reading. Can it then recognise more languages, or only the same ones with fewer states?
  - title: One word, one path
    caption: The state is the remainder modulo 3 of the bits read so far. 10010 is 18 in binary, so the run ends in r0.
    algorithm: run
    input: example:multiples-of-3
    step: 1
    to: 6
  - title: Follow every guess at once
    caption: "This NFA guesses where aba starts. A wrong guess dies and does no harm: one run that ends in a final state is enough."
    algorithm: run
    input: example:contains-aba
    step: 2
    to: 7
  - title: Sets of states are states
    caption: "The next live set depends only on this one and on the letter. So give each set a name and a row: that is a DFA."
    algorithm: determinize
    input: example:contains-aba
    focus: Subsets
    step: 6
    to: 10
    question:
      step: 8
  - title: Build only what is reached
    caption: Four states have 16 subsets, but words reach only 6 of them. A set is final if it holds a final state of the NFA.
    algorithm: determinize
    input: example:contains-aba
    step: last
  - title: The price of not guessing
    caption: Is the third letter from the end an a? The NFA guesses with 4 states. A DFA must remember the last three letters, which takes 8.
    algorithm: determinize
    input: example:from-end-3
    focus: Result
    zoom: true
    step: last
    question:
      text: Now take the fourth letter from the end. How many states does a DFA need?
      choices: [5, 9, 12, 16]
      answer: 16
      why: It must remember four letters, and any two such memories can be told apart.
  - title: Silent moves add nothing
    caption: Each state takes over the transitions of those that it reaches by ε, and becomes final if one of them is. No state is added.
    algorithm: remove-epsilon
    input: example:a-then-b-then-c
    step: 0
    to: 5
  - title: Keep the useful states
    caption: Search forwards from the start, then backwards from the end. A state that either search misses is on no accepting run.
    algorithm: trim
    input: example:useless-states
    step: 6
    to: 10
  - title: What to remember
    caption: |
      Guesses and ε-transitions add no languages. They save states: an NFA with n states may need a DFA with 2ⁿ.

      Exercise: draw an NFA for the words whose second letter from the end is an a, and determinise it. Check with:

      nerode determinize example:from-end-2
    question:
      exercise: dfa-ends-with-abb
      why: Let each state stand for the longest start of abb that has just been read.
