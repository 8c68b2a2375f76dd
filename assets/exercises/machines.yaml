kind: sheet
title: Counters, tapes, transducers and trees
exercises:
  - name: counter-anbn
    title: aⁿbⁿ with a counter
    level: routine
    course: Amarilli
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in. Use one counter.
    hint: Count up, then down, and test for zero before you accept.
    build: counter
    alphabet: [a, b]
    reference:
      kind: counter
      initial: p
      final: [f]
      transitions:
        - [p, a, any, p, 1]
        - [p, ε, any, q, 0]
        - [q, b, any, q, -1]
        - [q, ε, zero, f, 0]

  - name: counter-brackets
    title: Brackets with a counter
    level: routine
    course: Amarilli
    statement: >-
      Read a as an opening bracket and b as a closing one. The well-bracketed words: those with as many a as
      b, in which no prefix has more b than a. ε is in. Use one counter.
    hint: A counter cannot fall below zero, which does half of the work.
    build: counter
    alphabet: [a, b]
    reference:
      kind: counter
      initial: p
      final: [f]
      transitions:
        - [p, a, any, p, 1]
        - [p, b, any, p, -1]
        - [p, ε, zero, f, 0]

  - name: counter-as-many-a-as-b
    title: A counter with a sign
    level: harder
    course: Amarilli
    statement: The words with as many a as b, in any order. ε is in. Use one counter.
    hint: The counter holds the size of the difference, and the state holds its sign.
    build: counter
    alphabet: [a, b]
    reference:
      kind: counter
      initial: p
      final: [f]
      transitions:
        - [p, a, any, p, 1]
        - [p, b, positive, p, -1]
        - [p, b, zero, q, 1]
        - [q, b, any, q, 1]
        - [q, a, positive, q, -1]
        - [q, a, zero, p, 1]
        - [p, ε, zero, f, 0]
        - [q, ε, zero, f, 0]

  - name: counter-anbncn
    title: Two counters
    level: exam
    course: Amarilli
    statement: >-
      The words aⁿbⁿcⁿ with n ≥ 0, which are some a, as many b, and as many c. So ε is in. Use at most two
      counters.
    hint: Count the a twice over, and spend one count on each of the other letters.
    build: counter
    alphabet: [a, b, c]
    reference:
      kind: counter
      counters: 2
      initial: p
      final: [f]
      transitions:
        - [p, a, [any, any], p, [1, 1]]
        - [p, ε, [any, any], q, [0, 0]]
        - [q, b, [any, any], q, [-1, 0]]
        - [q, ε, [zero, any], r, [0, 0]]
        - [r, c, [any, any], r, [0, -1]]
        - [r, ε, [any, zero], f, [0, 0]]

  - name: turing-ends-with-a
    title: Walk to the end
    level: routine
    course: Amarilli
    statement: >-
      The words whose last letter is a. ε is out. The head starts on the first letter, and the machine accepts
      on entering a final state.
    hint: The machine only knows that a letter was the last once it has seen the blank after it.
    build: turing
    alphabet: [a, b]
    reference:
      kind: turing
      initial: p
      final: [f]
      transitions:
        - [p, a, p, a, R]
        - [p, b, p, b, R]
        - [p, _, q, _, L]
        - [q, a, f, a, S]

  - name: turing-add-one
    title: Add one
    level: routine
    course: Amarilli
    statement: >-
      Given a binary numeral, highest digit first, accept with only the next numeral on the tape. Keep leading
      zeros, and add a digit only if all were 1: 011 becomes 100, and 11 becomes 100 too. Turn ε into 1.
    hint: Go to the right end, and carry to the left.
    build: turing
    alphabet: [0, 1]
    tapes: true
    reference:
      kind: turing
      initial: p
      final: [f]
      transitions:
        - [p, 0, p, 0, R]
        - [p, 1, p, 1, R]
        - [p, _, q, _, L]
        - [q, 1, q, 0, L]
        - [q, 0, f, 1, S]
        - [q, _, f, 1, S]

  - name: turing-anbn
    title: aⁿbⁿ on a tape
    level: harder
    course: Amarilli
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in.
    hint: Rub out the first a and the last b, and start again.
    build: turing
    alphabet: [a, b]
    reference:
      kind: turing
      initial: p
      final: [f]
      transitions:
        - [p, _, f, _, S]
        - [p, a, q, _, R]
        - [q, a, q, a, R]
        - [q, b, q, b, R]
        - [q, _, r, _, L]
        - [r, b, s, _, L]
        - [s, a, s, a, L]
        - [s, b, s, b, L]
        - [s, _, p, _, R]

  - name: turing-palindromes
    title: Palindromes on a tape
    level: harder
    course: Amarilli
    statement: The words that read the same in both directions, of even or of odd length. ε is in.
    hint: Rub out the first letter, carry it in the state to the far end, and compare.
    build: turing
    alphabet: [a, b]
    reference:
      kind: turing
      initial: p
      final: [f]
      transitions:
        - [p, _, f, _, S]
        - [p, a, qa, _, R]
        - [p, b, qb, _, R]
        - [qa, a, qa, a, R]
        - [qa, b, qa, b, R]
        - [qa, _, ra, _, L]
        - [qb, a, qb, a, R]
        - [qb, b, qb, b, R]
        - [qb, _, rb, _, L]
        - [ra, a, s, _, L]
        - [ra, _, f, _, S]
        - [rb, b, s, _, L]
        - [rb, _, f, _, S]
        - [s, a, s, a, L]
        - [s, b, s, b, L]
        - [s, _, p, _, R]

  - name: turing-anbncn
    title: Beyond one stack
    level: exam
    course: Amarilli
    statement: The words aⁿbⁿcⁿ with n ≥ 0, which are some a, as many b, and as many c. So ε is in.
    hint: On each pass, mark one letter of each kind. At the end, check that nothing is left unmarked.
    build: turing
    alphabet: [a, b, c]
    reference:
      kind: turing
      initial: p
      final: [f]
      transitions:
        - [p, _, f, _, S]
        - [p, a, q, X, R]
        - [p, Y, t, Y, R]
        - [q, a, q, a, R]
        - [q, Y, q, Y, R]
        - [q, b, r, Y, R]
        - [r, b, r, b, R]
        - [r, Z, r, Z, R]
        - [r, c, s, Z, L]
        - [s, a, s, a, L]
        - [s, b, s, b, L]
        - [s, Y, s, Y, L]
        - [s, Z, s, Z, L]
        - [s, X, p, X, R]
        - [t, Y, t, Y, R]
        - [t, Z, u, Z, R]
        - [u, Z, u, Z, R]
        - [u, _, f, _, S]

  - name: turing-powers-of-two
    title: Powers of two
    level: exam
    course: Amarilli
    statement: "The words aⁿ where n is a power of two: 1, 2, 4, 8 and so on. ε is out."
    hint: Cross out every second a on each pass. An odd count is only allowed when it is 1.
    build: turing
    alphabet: [a]
    reference:
      kind: turing
      initial: p
      final: [f]
      transitions:
        - [p, X, p, X, R]
        - [p, a, one, a, R]
        - [one, X, one, X, R]
        - [one, _, f, _, S]
        - [one, a, even, X, R]
        - [even, X, even, X, R]
        - [even, a, odd, a, R]
        - [even, _, back, _, L]
        - [odd, X, odd, X, R]
        - [odd, a, even, X, R]
        - [back, a, back, a, L]
        - [back, X, back, X, L]
        - [back, _, p, _, R]

  - name: two-way-look-back
    title: Look back
    level: routine
    course: Amarilli
    statement: >-
      The words in which some c has an a exactly two places before it, with any letter between them. ε is out.
      A run accepts by leaving the right end in a final state.
    hint: Choose a c, step back twice, and if the a is there, run to the end.
    build: two-way
    alphabet: [a, b, c]
    reference:
      kind: two-way
      initial: s
      final: [f]
      transitions:
        - [s, [a, b, c], s, R]
        - [s, c, p, L]
        - [p, [a, b, c], q, L]
        - [q, a, f, R]
        - [f, [a, b, c], f, R]

  - name: two-way-multiple-of-12
    title: Two passes
    level: harder
    course: Amarilli
    statement: >-
      The words made of <, then n letters a, then >, where n is a multiple of 12. As 0 is one, <> is in. ε is
      out. A run accepts by leaving the right end in a final state.
    hint: One pass would need twelve states just to count. Check two smaller divisors, one after the other.
    build: two-way
    alphabet: [<, ">", a]
    max_states: 10
    reference:
      kind: two-way
      initial: s
      final: [f]
      transitions:
        - [s, <, p0, R]
        - [p0, a, p1, R]
        - [p1, a, p2, R]
        - [p2, a, p0, R]
        - [p0, ">", back, L]
        - [back, a, back, L]
        - [back, <, q0, R]
        - [q0, a, q1, R]
        - [q1, a, q2, R]
        - [q2, a, q3, R]
        - [q3, a, q0, R]
        - [q0, ">", f, R]

  - name: two-way-every-letter
    title: Every letter occurs
    level: exam
    course: Amarilli
    statement: >-
      The words made of <, then a word over a, b, c and d in which all four occur, then >. ε is out. A run
      accepts by leaving the right end in a final state.
    hint: >-
      One pass would have to remember a set of letters. Look for one letter at a time, and rewind in between.
    build: two-way
    alphabet: [<, ">", a, b, c, d]
    max_states: 11
    reference:
      kind: two-way
      initial: s
      final: [f]
      transitions:
        - [s, <, pa, R]
        - [pa, [b, c, d], pa, R]
        - [pa, a, rb, L]
        - [rb, [a, b, c, d], rb, L]
        - [rb, <, pb, R]
        - [pb, [a, c, d], pb, R]
        - [pb, b, rc, L]
        - [rc, [a, b, c, d], rc, L]
        - [rc, <, pc, R]
        - [pc, [a, b, d], pc, R]
        - [pc, c, rd, L]
        - [rd, [a, b, c, d], rd, L]
        - [rd, <, pd, R]
        - [pd, [a, b, c], pd, R]
        - [pd, d, e, R]
        - [e, [a, b, c, d], e, R]
        - [e, ">", f, R]

  - name: transducer-swap
    title: Swap the letters
    level: first-week
    course: Carton
    statement: >-
      Accept every word, and write it with each a changed to b and each b to a. So aab gives bba, and ε gives
      ε.
    hint: Nothing has to be remembered.
    build: transducer
    alphabet: [a, b]
    max_states: 1
    reference:
      kind: transducer
      initial: p
      final: [p]
      transitions:
        - [p, a, b, p]
        - [p, b, a, p]

  - name: transducer-squeeze
    title: Squeeze the blocks
    level: routine
    course: Carton
    statement: >-
      Accept every word, and write it with each block of equal letters cut down to one letter. So aabbba gives
      aba, and ε gives ε.
    hint: Remember the last letter, and write ε when it comes again.
    build: transducer
    alphabet: [a, b]
    max_states: 3
    reference:
      kind: transducer
      initial: s
      final: [s, p, q]
      transitions:
        - [s, a, a, p]
        - [s, b, b, q]
        - [p, a, ε, p]
        - [p, b, b, q]
        - [q, b, ε, q]
        - [q, a, a, p]

  - name: transducer-divide-by-3
    title: Divide by 3
    level: harder
    course: Carton
    statement: >-
      Accept every binary numeral, highest digit first, and write its third, rounded down, with the same
      number of digits. So 111 gives 010, and ε gives ε.
    hint: Do long division. The state is the remainder so far.
    build: transducer
    alphabet: [0, 1]
    max_states: 3
    reference:
      kind: transducer
      initial: r0
      final: [r0, r1, r2]
      transitions:
        - [r0, 0, 0, r0]
        - [r0, 1, 0, r1]
        - [r1, 0, 0, r2]
        - [r1, 1, 1, r0]
        - [r2, 0, 1, r1]
        - [r2, 1, 1, r2]

  - name: transducer-last-to-front
    title: The last letter goes first
    level: exam
    course: Carton
    statement: >-
      Accept every word, and write it with its last letter moved to the front. So aab gives baa, and ε gives
      ε. No word may have a second output.
    hint: Guess the last letter and write it at once. Let only the run that guessed rightly accept.
    build: transducer
    alphabet: [a, b]
    reference:
      kind: transducer
      initial: s
      final: [s, f]
      transitions:
        - [s, ε, a, p]
        - [s, ε, b, q]
        - [p, a, a, p]
        - [p, b, b, p]
        - [p, a, ε, f]
        - [q, a, a, q]
        - [q, b, b, q]
        - [q, b, ε, f]

  - name: tree-only-a
    title: Every leaf is an a
    level: routine
    course: Amarilli
    statement: >-
      A leaf is a or b, and an inner node is an f with two children. The trees whose leaves are all a. The
      lone leaf a is one.
    hint: A tree with no run is rejected, so b needs no rule at all.
    build: tree-automaton
    alphabet: [a/0, b/0, f/2]
    max_states: 2
    reference:
      kind: tree-automaton
      final: [p]
      transitions:
        - a -> p
        - f(p, p) -> p

  - name: tree-even-a-leaves
    title: An even number of a
    level: routine
    course: Amarilli
    statement: >-
      A leaf is a or b, and an inner node is an f with two children. The trees with an even number of leaves
      a. Zero is even, so the lone leaf b is one.
    hint: Give each subtree the parity of its own count.
    build: tree-automaton
    alphabet: [a/0, b/0, f/2]
    max_states: 2
    reference:
      kind: tree-automaton
      final: [e]
      transitions:
        - a -> o
        - b -> e
        - f(e, e) -> e
        - f(o, o) -> e
        - f(e, o) -> o
        - f(o, e) -> o

  - name: tree-leftmost-a
    title: The leftmost leaf
    level: routine
    course: Amarilli
    statement: >-
      A leaf is a or b, and an inner node is an f with two children. The trees whose leftmost leaf is an a.
      The lone leaf a is one.
    hint: Only one of the two children matters.
    build: tree-automaton
    alphabet: [a/0, b/0, f/2]
    max_states: 2
    reference:
      kind: tree-automaton
      final: [y]
      transitions:
        - a -> y
        - b -> n
        - f(y, y) -> y
        - f(y, n) -> y
        - f(n, y) -> n
        - f(n, n) -> n

  - name: tree-true-formulas
    title: True formulas
    level: harder
    course: Amarilli
    statement: >-
      A leaf is 0 for false or 1 for true. An inner node is not, with one child, or and, with two. The
      formulas whose value is true. The lone leaf 1 is one.
    hint: The state of a subtree is its value.
    build: tree-automaton
    alphabet: [0/0, 1/0, not/1, and/2]
    max_states: 2
    reference:
      kind: tree-automaton
      final: [t]
      transitions:
        - 0 -> f
        - 1 -> t
        - not(f) -> t
        - not(t) -> f
        - and(t, t) -> t
        - and(t, f) -> f
        - and(f, t) -> f
        - and(f, f) -> f

  - name: tree-even-branches
    title: Branches of even length
    level: harder
    course: Amarilli
    statement: >-
      A leaf is a or b, and an inner node is an f with two children. The trees in which every leaf lies an
      even number of edges below the root. A lone leaf lies 0 edges below it, so it is one.
    hint: All the leaves of a subtree must agree on their parity, or the tree is lost.
    build: tree-automaton
    alphabet: [a/0, b/0, f/2]
    max_states: 3
    reference:
      kind: tree-automaton
      final: [e]
      transitions:
        - a -> e
        - b -> e
        - f(e, e) -> o
        - f(o, o) -> e

  - name: tree-sorted-leaves
    title: Leaves in order
    level: exam
    course: Amarilli
    statement: >-
      A leaf is a or b, and an inner node is an f with two children. The trees in which, from left to right,
      no leaf a comes after a leaf b. A lone leaf is one.
    hint: A good subtree has only a, only b, or some a and then some b. Which of these may stand side by side?
    build: tree-automaton
    alphabet: [a/0, b/0, f/2]
    max_states: 4
    reference:
      kind: tree-automaton
      final: [p, q, r]
      transitions:
        - a -> p
        - b -> q
        - f(p, p) -> p
        - f(q, q) -> q
        - f(p, q) -> r
        - f(p, r) -> r
        - f(r, q) -> r
