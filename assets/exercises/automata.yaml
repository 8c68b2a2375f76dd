kind: sheet
title: Finite automata
exercises:
  - name: dfa-starts-with-a
    title: Starts with a
    level: first-week
    course: Bégay
    statement: The words whose first letter is a. The empty word has no first letter, so it is out.
    hint: The first letter decides everything, so nothing after it needs to be remembered.
    build: dfa
    alphabet: [a, b]
    reference: a(a+b)*
    max_states: 3
