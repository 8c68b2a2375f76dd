title: Stacks, counters and tapes
slides:
  - title: Give the automaton a memory
    caption: |
      A finite automaton cannot check that aⁿbⁿ has as many b as a. It needs a memory that can grow.

      We try one stack, then two, then a tape. What does each one add, and what can we still tell about the machine?
  - title: A stack can count
    caption: Push an A for each a, and pop one for each b. The bottom mark Z shows again just when the two numbers are equal.
    algorithm: run-pushdown
    input: example:anbn-pushdown
    step: 2
    to: 7
    question:
      text: How many moves does this machine make to accept aaaabbbb?
      choices: [4, 8, 9, 16]
      answer: 9
      why: There is one for each letter, and one more when Z shows again.
  - title: Guess the middle
    caption: For a palindrome, push the first half and match it with the second. Nothing marks the middle, so every guess is followed.
    algorithm: run-pushdown
    input: example:even-palindromes
    step: 7
    to: 11
  - title: Here, guessing matters
    caption: "The machine can both push and turn round. No subset construction can help: no deterministic pushdown automaton accepts this language."
    algorithm: deterministic
    input: example:even-palindromes
    step: 1
    to: 4
  - title: A grammar is a stack machine
    caption: Expand a variable on top of the stack; match a letter on top with the input. One state is enough for any context-free grammar.
    algorithm: to-pushdown
    input: example:brackets
    step: 0
    to: 4
  - title: Two stacks do more
    caption: One stack forgets a count as it checks it. A second can keep a copy, and so accept aⁿbⁿcⁿ, which is not context-free.
    algorithm: run-pushdown
    input: example:two-stacks
    step: 2
    to: 7
  - title: Two stacks make a tape
    caption: What lies left of the head is one stack, and the rest is another. This Turing machine adds 1 to 1011, carrying from the right.
    algorithm: run-turing
    input: example:binary-increment
    step: 4
    to: 9
    question:
      text: What does it leave on the tape if it starts on 111?
      answer: 1000
      why: The carry runs off the left end, onto a blank cell.
  - title: Will it ever stop?
    caption: With 3 states and two symbols, no machine that halts on a blank tape beats these 21 moves. No algorithm finds that bound for every size.
    algorithm: run-turing
    input: example:busy-beaver-3
    focus: Space and time
    step: last
  - title: What to remember
    caption: |
      One stack, with guessing, gives exactly the context-free languages. Two stacks give a Turing machine, and then even halting is undecidable.

      Exercise: give a context-free grammar for aⁿbⁿ. Compare it with the one that comes from the machine:

      nerode pushdown-to-grammar example:anbn-pushdown
