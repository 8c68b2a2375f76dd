title: Monoids
slides:
  - title: What does a word do?
    caption: |
      A word sends each state of a DFA to a state, so it acts as a map. Reading one word after another composes their maps.

      There are infinitely many words, but only finitely many maps. What does their multiplication table say about the language?
  - title: Words as maps
    caption: Try the words in order. One that acts in a new way is an element; one that acts like an earlier word gives a rule, such as aa → a.
    algorithm: monoid
    input: example:contains-bb
    step: 1
    to: 6
  - title: Six elements stand for all words
    caption: "The rules bring any word down to one of six. bb is a zero: once it has been read, nothing on either side can undo it."
    algorithm: monoid
    input: example:contains-bb
    focus: Cayley table
    step: last
    question:
      text: Which of the six elements does the word baabab stand for?
      answer: b
      why: The rule aa → a gives babab, and bab → b applies twice.
  - title: The monoid of a language
    caption: Start from the minimal DFA, and the monoid depends only on the language. Two words share an element if no context tells them apart.
    algorithm: syntactic-monoid
    input: example:ab-star
    step: last
  - title: From a monoid back to a DFA
    caption: Take the elements as states, and multiply by each letter as it comes. So finite monoids recognise exactly the regular languages.
    algorithm: monoid-to-dfa
    input: example:flip-flop
    step: 0
    to: 4
  - title: Powers must come round
    caption: In a finite monoid, the powers of x run along a tail and into a cycle. Exactly one element of that cycle is its own square.
    algorithm: powers
    input: example:lasso
    step: 4
    to: 8
  - title: Which products can be undone?
    caption: Elements that reach each other by multiplying on the right share a row; on the left, a column. A product that leaves a box never returns.
    algorithm: green
    input: example:contains-bb
    focus: Egg-boxes
    step: 10
    to: 13
  - title: Compare two monoids
    caption: "A divides B if a submonoid of B maps onto it. Then B recognises all that A does: here, counting modulo 6 also counts modulo 3."
    algorithm: divides
    input: example:cyclic-3
    step: 1
    to: 3
    question:
      text: Does counting modulo 4 divide counting modulo 6?
      answer: no
      why: The size of a group that divides another divides its size, and 4 does not divide 6.
  - title: What to remember
    caption: |
      A language is regular exactly when a finite monoid recognises it. Its syntactic monoid is the smallest that does, and divides all the others.

      Exercise: find the monoid of the words with an even number of a. Why is it a group? Check with:

      nerode green example:even-a
