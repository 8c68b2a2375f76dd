title: A tour of nerode
slides:
  - title: Automata theory, step by step
    caption: Every algorithm runs forwards and backwards on your own input, and says what each step does and why.
  - title: Run a word
    caption: An NFA is in several states at once. Watch the set move as each letter is read.
    algorithm: run
    input: example:contains-aba
    step: 1
    to: 4
    question:
      text: Is one accepting run enough, if all the other runs on the word fail?
      answer: yes
      why: An NFA accepts as soon as its set holds a final state at the end.
  - title: Minimise
    caption: Hopcroft's algorithm cuts blocks of states, and each cut comes with a word that justifies it.
    algorithm: hopcroft
    step: 9
    to: 12
  - title: See the algebra
    caption: The words that act alike on the states form a monoid, found one element at a time.
    algorithm: monoid
    step: last
  - title: Race
    caption: Three searches take their steps in turn on one text.
    compare: [naive-search, morris-pratt, kmp]
    input: example:almost-there
    step: 18
    to: 23
    question:
      text: How many comparisons does the naive search make, to look for aab in aaaaaa?
      choices: [4, 6, 12, 18]
      answer: 12
      why: It tries 4 positions, and compares 3 letters at each.
  - title: Measure
    caption: On a family of inputs, the race becomes a chart.
    compare: [naive-search, kmp]
    input: example:run-of-a
    step: last
  - title: Parse
    caption: CYK fills its triangle from the letters up.
    algorithm: cyk
    step: 16
    to: 19
  - title: Your turn
    caption: Esc closes the tour, and the gallery has every algorithm. In any of them, e edits the input and p starts a practice.
