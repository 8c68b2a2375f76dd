title: Regular expressions
slides:
  - title: Two ways to give a language
    caption: |
      An expression builds a language by union, product and star. An automaton tests words, one letter at a time.

      Kleene's theorem says that they give the same languages. How do we translate each way, and what does it cost? Here + means union.
  - title: One fragment for each node
    caption: Thompson follows the syntax tree. Every fragment has one way in and one way out, so ε-transitions can join them safely.
    algorithm: thompson
    input: example:a-or-b-then-a
    step: 0
    to: 5
  - title: One state for each letter
    caption: Glushkov needs no ε. Number the letters, then work out which can come first, which last, and which after which.
    algorithm: glushkov
    input: example:abba-loops
    step: 2
    to: 6
    question:
      text: How many states has Glushkov's automaton for (a+b)*abb?
      choices: [4, 5, 6, 11]
      answer: 6
      why: There is one for each of its five letters, and the initial state.
  - title: The price of having no ε
    caption: On a product of n optional letters, Thompson's transitions grow linearly and Glushkov's quadratically. In the long run, ε pays.
    compare: [thompson, glushkov]
    input: example:optionals
    options: {up-to: 30}
    step: last
  - title: Let expressions be the states
    caption: The derivative by a letter is what remains to be matched after it. Each derivative is a state, and the result is a DFA.
    algorithm: derivatives
    input: example:ends-with-abb-expression
    step: 1
    to: 6
    question:
      text: What is the derivative of (ab)*a by a?
      answer: (ba)*
      kind: expression
      why: Take the first a off each of a, aba, ababa and so on.
  - title: Split the sums
    caption: Keep the terms of a derivative as separate states. That gives an NFA, with at most one state more than the expression has letters.
    algorithm: antimirov
    input: example:ends-with-abb-expression
    step: 1
    to: 6
  - title: "Back again: take states out"
    caption: "Let labels be expressions. To remove a state, replace each path through it: the way in, its loop starred, the way out."
    algorithm: eliminate
    input: example:contains-bb
    step: 3
    to: 8
  - title: The same idea, as equations
    caption: If ε is not in K, then X = KX + L has the one solution K*L. We remove the states in another order, and get another expression.
    algorithm: arden
    input: example:contains-bb
    step: 2
    to: 7
    question:
      text: Which language solves X = abX + a?
      answer: (ab)*a
      kind: expression
      why: Here K is ab and L is a, and the solution is K*L.
  - title: What to remember
    caption: |
      An expression gives an NFA of linear size, if ε is allowed. The way back always exists, but the expression may be exponentially long.

      Exercise: find an expression for the binary multiples of 3. Which state is best taken out first? Compare with:

      nerode eliminate example:multiples-of-3
