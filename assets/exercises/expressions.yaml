kind: sheet
title: Regular expressions
exercises:
  - name: regex-ends-with-ab
    title: Ends with ab
    level: first-week
    course: Bégay
    statement: The words whose last two letters are a and then b. Shorter words, such as ε, are out.
    hint: First write an expression for any word at all.
    build: regex
    alphabet: [a, b]
    reference: (a+b)*ab

  - name: regex-one-b
    title: Exactly one b
    level: first-week
    course: Bégay
    statement: The words in which b occurs exactly once. ε is out.
    hint: What may stand before the b, and what after it?
    build: regex
    alphabet: [a, b]
    reference: a*ba*

  - name: regex-odd-length
    title: Odd length
    level: first-week
    course: Bertrand
    statement: The words with an odd number of letters. ε is out.
    hint: Take one letter, and then letters two at a time.
    build: regex
    alphabet: [a, b]
    reference: (a+b)((a+b)(a+b))*

  - name: regex-sorted
    title: In alphabetical order
    level: first-week
    course: Slides
    statement: >-
      The words whose letters are in alphabetical order: no a comes after a b or a c, and no b comes after a
      c. Any letter may be missing, and ε is in.
    hint: The word is made of three blocks, each of which may be empty.
    build: regex
    alphabet: [a, b, c]
    reference: a*b*c*

  - name: regex-even-a
    title: An even number of a
    level: routine
    course: Carton
    statement: >-
      The words with an even number of a, and any number of b anywhere. Zero is even, so ε and bb are in.
    hint: Take the a in pairs, and allow b before, between and after them.
    build: regex
    alphabet: [a, b]
    reference: (b+ab*a)*

  - name: regex-no-aa
    title: Never two a in a row
    level: routine
    course: Carton
    statement: The words that do not contain the factor aa. ε is in.
    hint: Each a is followed by a b, unless it ends the word.
    build: regex
    alphabet: [a, b]
    reference: (b+ab)*(ε+a)

  - name: regex-alternating
    title: Letters by turns
    level: routine
    course: Bégay
    statement: The words in which no two neighbouring letters are the same. The words a, b and ε are in.
    hint: Repeat one block of two letters, and allow for half a block at each end.
    build: regex
    alphabet: [a, b]
    reference: (ε+b)(ab)*(ε+a)

  - name: regex-both-letters
    title: An a and a b
    level: routine
    course: Slides
    statement: The words with at least one a and at least one b, in either order. ε is out.
    hint: Either some a comes before some b, or the other way round.
    build: regex
    alphabet: [a, b, c]
    reference: Σ*(aΣ*b+bΣ*a)Σ*

  - name: regex-list
    title: A list of numerals
    level: routine
    course: Bertrand
    statement: >-
      One or more numerals, with a single s between each two neighbours. A numeral is any word of one or more
      of the digits 0 and 1. No s stands at either end, and ε is out.
    hint: After the first numeral, each further one brings its own separator.
    build: regex
    alphabet: [0, 1, s]
    reference: (0+1)(0+1)*(s(0+1)(0+1)*)*

  - name: regex-no-aba
    title: Without aba
    level: harder
    course: Carton
    statement: The words that do not contain the factor aba. ε is in.
    hint: Look at the blocks of b that lie between two a. How long must they be?
    build: regex
    alphabet: [a, b]
    reference: b*(a+bbb*)*b*

  - name: regex-one-aa
    title: Exactly one aa
    level: harder
    course: Bertrand
    statement: >-
      The words in which the factor aa occurs at exactly one place. Occurrences may overlap, so aaa has two
      and is out. ε is out.
    hint: Put aa in the middle. What comes before it has no aa and does not end with a.
    build: regex
    alphabet: [a, b]
    reference: (b+ab)*aa(b+ba)*

  - name: regex-both-even
    title: Both counts even
    level: exam
    course: Bertrand
    statement: The words with an even number of a and an even number of b. ε is in.
    hint: Read two letters at a time. The pairs aa and bb change nothing, and ab and ba change both parities.
    build: regex
    alphabet: [a, b]
    reference: (aa+bb+(ab+ba)(aa+bb)*(ab+ba))*

  - name: regex-multiple-of-3
    title: An expression for multiples of 3
    level: exam
    course: Carton
    statement: >-
      The binary numerals, highest digit first, whose value is a multiple of 3. Leading zeros are allowed, and
      ε counts as 0, so it is in.
    hint: Draw the automaton of the three remainders, and eliminate its states from the far end.
    build: regex
    alphabet: [0, 1]
    reference: (0+1(01*0)*1)*
