kind: sheet
title: Grammars and pushdown automata
exercises:
  - name: grammar-a-then-b
    title: Some a, then some b
    level: first-week
    course: Bégay
    statement: >-
      The words made of one or more a followed by one or more b. The two numbers are free, and ε is out.
    hint: Give each block a variable of its own.
    build: grammar
    alphabet: [a, b]
    reference: |
      S -> AB
      A -> aA | a
      B -> bB | b

  - name: grammar-anbn
    title: aⁿbⁿ
    level: routine
    course: Bégay
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in.
    hint: Make the first a and the last b in the same rule.
    build: grammar
    alphabet: [a, b]
    reference: S -> aSb | ε

  - name: grammar-palindromes
    title: Palindromes
    level: routine
    course: Bégay
    statement: The words that read the same in both directions, of even or of odd length. ε is in.
    hint: Build the word from both ends inwards. What can be left in the middle?
    build: grammar
    alphabet: [a, b]
    reference: S -> aSa | bSb | a | b | ε

  - name: grammar-more-a
    title: More a than b
    level: routine
    course: Bégay
    statement: "The words aⁱbʲ with i > j ≥ 0: some a, and then strictly fewer b. So a is in, and ε is out."
    hint: Pair each b with an a, and then add at least one a more.
    build: grammar
    alphabet: [a, b]
    reference: S -> aSb | aS | a

  - name: grammar-brackets
    title: Brackets
    level: routine
    course: Amarilli
    statement: >-
      Read a as an opening bracket and b as a closing one. The well-bracketed words: those with as many a as
      b, in which no prefix has more b than a. ε is in.
    hint: The first bracket is closed somewhere. What stands inside it, and what after it?
    build: grammar
    alphabet: [a, b]
    reference: S -> aSbS | ε

  - name: grammar-sum-of-blocks
    title: One block as long as two
    level: harder
    course: Bégay
    statement: The words aⁱbʲcᵏ with k = i + j, where i and j may be 0. So ε is in.
    hint: The outer c pair with the a, and the inner ones with the b.
    build: grammar
    alphabet: [a, b, c]
    reference: |
      S -> aSc | T
      T -> bTc | ε

  - name: grammar-arithmetic
    title: Arithmetic
    level: harder
    course: Bertrand
    statement: >-
      The arithmetic expressions: n is one; two of them joined by + or by * make one; and one in round
      brackets is one. Nothing else is, so ε is out. The grammar may be ambiguous.
    hint: Each way to make an expression is a rule. An operand may be an expression of any size.
    build: grammar
    alphabet: [n, +, "*", (, )]
    reference: S -> n | S+S | S*S | (S)

  - name: grammar-prefix-notation
    title: Prefix notation
    level: harder
    course: Carton
    statement: >-
      The terms in prefix notation: a is a term, and f followed by two terms is a term. Nothing else is, so ε
      is out.
    hint: The definition is already a grammar.
    build: grammar
    alphabet: [a, f]
    reference: S -> a | fSS

  - name: grammar-between-once-and-twice
    title: Between once and twice as many
    level: harder
    course: Bégay
    statement: The words aⁱbʲ with 0 ≤ i ≤ j ≤ 2i. So ε is in.
    hint: Each a brings either one b or two.
    build: grammar
    alphabet: [a, b]
    reference: S -> aSb | aSbb | ε

  - name: grammar-as-many-a-as-b
    title: As many a as b
    level: exam
    course: Bégay
    statement: The words with as many a as b, in any order. ε is in.
    hint: Find the first place where the two counts are equal again, and cut the word there.
    build: grammar
    alphabet: [a, b]
    reference: S -> aSbS | bSaS | ε

  - name: grammar-unequal-blocks
    title: Blocks of different lengths
    level: exam
    course: Bégay
    statement: The words aⁱbʲ with i ≠ j, where either may be 0. So ε is out.
    hint: Pair off as many letters as you can. What is left is only a or only b, and is not empty.
    build: grammar
    alphabet: [a, b]
    reference: |
      S -> aSb | A | B
      A -> aA | a
      B -> bB | b

  - name: grammar-not-palindromes
    title: No palindromes
    level: exam
    course: Carton
    statement: The words that do not read the same in both directions. ε is out.
    hint: Work inwards to the first two letters that differ. Between them, anything goes.
    build: grammar
    alphabet: [a, b]
    reference: |
      S -> aSa | bSb | aTb | bTa
      T -> aT | bT | ε

  - name: pushdown-anbn
    title: aⁿbⁿ with a stack
    level: routine
    course: Amarilli
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in.
    hint: Let the height of the stack count the a that still wait for their b.
    build: pushdown
    alphabet: [a, b]
    reference: S -> aSb | ε

  - name: pushdown-marked-mirror
    title: A mirror with a mark
    level: routine
    course: Amarilli
    statement: >-
      The words made of a word w over a and b, then one c, then w backwards. As w may be empty, c is in. ε is
      out.
    hint: A stack gives back its letters in the opposite order.
    build: pushdown
    alphabet: [a, b, c]
    reference: S -> aSa | bSb | c

  - name: pushdown-twice-as-many
    title: Twice as many b
    level: routine
    course: Amarilli
    statement: The words made of n letters a and then 2n letters b, with n ≥ 0. So ε is in.
    hint: One transition may push more than one symbol.
    build: pushdown
    alphabet: [a, b]
    reference: S -> aSbb | ε

  - name: pushdown-two-brackets
    title: Two kinds of brackets
    level: harder
    course: Amarilli
    statement: >-
      Read a and c as opening brackets: b closes an a, and d closes a c. The words in which each closing
      bracket closes the latest one still open, and none stays open. So acdb and ε are in, and acbd is out.
    hint: The top of the stack must say which kind of bracket was opened last.
    build: pushdown
    alphabet: [a, b, c, d]
    reference: S -> aSbS | cSdS | ε

  - name: pushdown-even-palindromes
    title: Guess the middle
    level: harder
    course: Amarilli
    statement: The words of even length that read the same in both directions. ε is in.
    hint: Nothing marks the middle, so let an ε-transition guess it.
    build: pushdown
    alphabet: [a, b]
    reference: S -> aSa | bSb | ε

  - name: pushdown-as-many-a-as-b
    title: A balance on the stack
    level: harder
    course: Bégay
    statement: The words with as many a as b, in any order. ε is in.
    hint: Keep only the surplus on the stack, whichever letter it is of.
    build: pushdown
    alphabet: [a, b]
    reference: S -> aSbS | bSaS | ε

  - name: pushdown-either-pair
    title: One equality or the other
    level: exam
    course: Amarilli
    statement: The words aⁱbʲcᵏ with i = j or j = k, or both. Any of the three numbers may be 0, so ε is in.
    hint: One stack can check only one of the equalities. Guess which at the start.
    build: pushdown
    alphabet: [a, b, c]
    reference: |
      S -> XC | AY
      X -> aXb | ε
      Y -> bYc | ε
      A -> aA | ε
      C -> cC | ε
