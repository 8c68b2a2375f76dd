title: Grammars
slides:
  - title: Make words by rewriting
    caption: |
      A grammar starts from one symbol, and rewrites until only letters are left. That can describe nesting to any depth, which no finite automaton can follow.

      How does the shape of the rules limit the language? And how simple can we make the rules without changing it?
  - title: A derivation
    caption: Each step replaces one variable by the right side of a rule, whatever stands around it. That is what context-free means.
    algorithm: derive
    input: example:sums
    step: 1
    to: 6
  - title: When context matters
    caption: No context-free grammar gives aⁿbⁿcⁿ. These rules may look at a neighbour, and four of them together turn CB into BC.
    algorithm: derive
    input: example:anbncn
    step: 5
    to: 10
  - title: The shape gives the type
    caption: "Test the strictest shapes first: one rule is enough to exclude each. This is the type of the grammar; its language might have a simpler one."
    algorithm: chomsky-type
    input: example:anbncn
    focus: Which rules fit
    step: 0
    to: 4
  - title: Which variables can vanish?
    caption: Back to context-free rules. Mark a variable if one of its right sides has only marked variables, or is ε. Stop when nothing changes.
    algorithm: nullable
    input: example:vanishing
    step: 0
    to: 4
    question:
      step: 0
      text: Which variables can vanish?
      answer: "{S,A,B,C}"
      why: Watch each mark allow the next.
  - title: Do without ε-rules
    caption: Wherever a variable could vanish later, add a copy of the rule that leaves it out now. The ε-rules are then no longer needed.
    algorithm: remove-epsilon-rules
    input: example:vanishing
    step: 5
    to: 9
    question:
      text: A, B and C can each vanish. How many rules for S replace the rule S → ABC?
      choices: [3, 4, 7, 8]
      answer: 7
      why: Each variable is kept or left out, but leaving out all three would give ε.
  - title: Do without renaming
    caption: A rule such as E → T only renames. Give each variable the other rules of all those that it can become, and drop the renamings.
    algorithm: remove-unit-rules
    input: example:arithmetic
    step: 0
    to: 3
  - title: Chomsky normal form
    caption: Cut up long rules, then clean. Apart from ε at the start, each rule gives two variables or a letter, so n letters take 2n − 1 steps.
    algorithm: chomsky-normal-form
    input: example:anbn
    step: last
    question:
      text: How many steps does this grammar take to derive aaabbb?
      answer: 11
      why: Five steps make six variables, and six more turn them into letters.
  - title: What to remember
    caption: |
      The shapes of rules give four types of grammar. Every context-free grammar can be brought to the rules A → BC and A → a, with ε at the start if it is needed.

      Exercise: put S → (S)S and S → ε into Chomsky normal form. Check with:

      nerode chomsky-normal-form example:brackets
