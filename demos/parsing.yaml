title: Parsing
slides:
  - title: From a word to its tree
    caption: |
      A grammar says how to make words. A parser goes the other way: given a word, it finds the tree that made it.

      Trying derivations blindly takes exponential time. How fast can we parse with any context-free grammar, and what must a grammar be like to allow a single pass?
  - title: Parse every factor
    caption: "CYK finds the variables that derive each factor, shortest first. There are about n²/2 cells and up to n cuts in each: cubic time."
    algorithm: cyk
    input: example:in-normal-form
    focus: Triangle
    step: 17
    to: 21
    question:
      step: 19
  - title: Parse only what is expected
    caption: Earley needs no normal form. A dot marks how far a rule has got; items are predicted, moved over a letter, or completed.
    algorithm: earley
    input: example:sums
    step: 1
    to: 6
  - title: One word, two trees
    caption: This grammar does not say how n+n+n is grouped. A search can prove a grammar ambiguous, but no algorithm decides it for all grammars.
    algorithm: ambiguity
    input: example:sums
    step: 11
    to: 12
    question:
      text: How many trees does this grammar give to n+n+n+n?
      choices: [2, 3, 5, 6]
      answer: 5
      why: The root takes the first + in 2 ways, the second in 1, and the third in 2.
  - title: Let the next letter choose
    caption: With a better grammar, file each rule under the letters that can begin it; if it can vanish, also under those that can follow.
    algorithm: ll1-table
    input: example:arithmetic-ll
    step: 1
    to: 6
  - title: From the top down
    caption: The stack holds what is still expected. No cell of the table has two rules, so the parser never guesses, and takes linear time.
    algorithm: ll1
    input: example:arithmetic-ll
    step: 2
    to: 7
    question:
      text: The grammar with S → aS and S → a is unambiguous. Is it LL(1)?
      answer: no
      why: Both rules begin with a, so the next letter cannot choose between them.
  - title: From the bottom up
    caption: "Now the stack holds what has been found. With E+T on it and × next, the parser shifts rather than reduces: so × binds tighter."
    algorithm: slr
    input: example:arithmetic
    step: 9
    to: 14
  - title: Ambiguity shows as a conflict
    caption: "Back to the ambiguous grammar. After S+S, with + next, both shifting and reducing make sense: one for each of the two trees."
    algorithm: slr-table
    input: example:sums
    focus: Table
    step: 9
    to: 12
  - title: What to remember
    caption: |
      CYK and Earley parse any context-free language in cubic time. LL(1) and SLR(1) take linear time, but only on grammars whose tables have no conflict.

      Exercise: find a statement in which an else could belong to either of two ifs. Check with:

      nerode ambiguity example:dangling-else
