kind: sheet
title: Words and residuals
exercises:
  - name: words-of-an-expression
    title: Read an expression
    level: first-week
    course: Bégay
    statement: >-
      The language of the expression (ab + b)*a, where + is union. You may write ε for the empty word.
    hint: Choose how often to go round the star, and which side of the union to take each time.
    task: words
    alphabet: [a, b]
    inside: 3
    outside: 3
    reference: (ab+b)*a

  - name: words-star-binds-first
    title: What a star applies to
    level: first-week
    course: Bertrand
    statement: >-
      The language of the expression ab* + (ba)*, where + is union. You may write ε for the empty word.
    hint: A star takes only what stands directly before it, and union is done last.
    task: words
    alphabet: [a, b]
    inside: 4
    outside: 3
    reference: ab*+(ba)*

  - name: words-subword-not-factor
    title: Subword, but not factor
    level: first-week
    course: Slides
    statement: >-
      The words that have aba as a subword, whose letters need not be neighbours, but not as a factor, whose
      letters must be. ε is out.
    hint: Put something between the letters of aba without making a new aba.
    task: words
    alphabet: [a, b]
    inside: 3
    outside: 3
    reference: Σ*abbb*aΣ*&b*(a+bbb*)*b*

  - name: words-of-a-grammar
    title: Read a grammar
    level: routine
    course: Bégay
    statement: The words derived from S by the rules S → aSbb, S → T, T → cT and T → c. ε is out.
    hint: Apply the first rule a few times, and only then leave S for T.
    task: words
    alphabet: [a, b, c]
    inside: 3
    outside: 3
    min_length: 4
    reference: |
      S -> aSbb | T
      T -> cT | c

  - name: words-with-a-border
    title: A border of three letters
    level: routine
    course: Slides
    statement: >-
      The words of at least four letters whose first three letters are also their last three, in the same
      order. The two may overlap. ε is out.
    hint: Choose the first three letters and repeat them at the end. For a short word, let them overlap.
    task: words
    alphabet: [a, b]
    inside: 3
    outside: 3
    min_length: 5
    reference: >-
      aaaa + bbbb + aaaaa + ababa + babab + bbbbb + aaaΣ*aaa + aabΣ*aab + abaΣ*aba + abbΣ*abb + baaΣ*baa +
      babΣ*bab + bbaΣ*bba + bbbΣ*bbb

  - name: words-of-a-quotient
    title: A left quotient
    level: harder
    course: Bertrand
    statement: >-
      The words w such that abw is in the language of (aba + b)*, where + is union. You may write ε for the
      empty word.
    hint: The prefix ab starts a piece that w has to finish.
    task: words
    alphabet: [a, b]
    inside: 3
    outside: 3
    min_length: 3
    reference: a(aba+b)*

  - name: words-of-a-code
    title: Messages of a code
    level: harder
    course: Carton
    statement: >-
      The words that can be cut into pieces, each of which is aa, ba, baa, bb or bba. ε is in, as it needs no
      piece.
    hint: To find words outside, try a long block of a at the start, or a lone b at the end.
    task: words
    alphabet: [a, b]
    inside: 3
    outside: 3
    min_length: 7
    reference: (aa+ba+baa+bb+bba)*

  - name: words-not-a-square
    title: Even, but no square
    level: exam
    course: Carton
    statement: The words of even length that are not of the form ww. As ε is εε, it is out.
    hint: Compare the two halves place by place. One difference is enough.
    task: words
    alphabet: [a, b]
    inside: 3
    outside: 3
    min_length: 6
    reference: |
      S -> AB | BA
      A -> a | XAX
      B -> b | XBX
      X -> a | b

  - name: residuals-ends-with-ab
    title: Residuals of an ending
    level: first-week
    course: Bertrand
    statement: The words that end with ab. ε is out.
    hint: Try the shortest suffixes first, and do not forget the empty one.
    task: residuals
    alphabet: [a, b]
    words: [ba, bb]
    reference: (a+b)*ab

  - name: residuals-even-a
    title: Residuals of a parity
    level: routine
    course: Bertrand
    statement: The words with an even number of a. Zero is even, so ε is in.
    hint: What must be remembered of a word to know which endings complete it?
    task: residuals
    alphabet: [a, b]
    words: [aba, bb]
    reference: (b+ab*a)*

  - name: residuals-contains-aba
    title: Part of a factor
    level: routine
    course: Bégay
    statement: The words that contain the factor aba. ε is out.
    hint: How much of aba does each word end with?
    task: residuals
    alphabet: [a, b]
    words: [abb, bab]
    reference: Σ*abaΣ*

  - name: residuals-multiple-of-3
    title: Two numerals
    level: routine
    course: Carton
    statement: >-
      The binary numerals, highest digit first, whose value is a multiple of 3. Leading zeros are allowed, and
      ε counts as 0, so it is in.
    hint: Work out the remainder of each numeral.
    task: residuals
    alphabet: [0, 1]
    words: ["101", "1110"]
    reference: (0+1(01*0)*1)*

  - name: residuals-fourth-from-end
    title: Why so many states
    level: harder
    course: Amarilli
    statement: >-
      The words whose fourth letter from the end is a, the last letter being the first from the end. Words of
      fewer than four letters, such as ε, are out.
    hint: Find a place near the end where the words differ, and push it to the fourth place from the end.
    task: residuals
    alphabet: [a, b]
    words: [abab, abbb]
    reference: Σ*aΣΣΣ

  - name: residuals-pattern
    title: Two partial matches
    level: harder
    course: Slides
    statement: The words that end with abaab. Shorter words, such as ε, are out.
    hint: For each word, find the longest start of abaab that it ends with.
    task: residuals
    alphabet: [a, b]
    words: [abaaba, bbaba]
    reference: Σ*abaab

  - name: residuals-anbn
    title: Why aⁿbⁿ is not regular
    level: harder
    course: Carton
    statement: The words aⁿbⁿ with n ≥ 0, which are some a and then as many b. So ε is in.
    hint: How many b does each word still need?
    task: residuals
    alphabet: [a, b]
    words: [aaab, aaaab]
    reference: S -> aSb | ε

  - name: residuals-palindromes
    title: Residuals of palindromes
    level: exam
    course: Amarilli
    statement: The palindromes, which read the same in both directions. ε is in.
    hint: Complete one of the words to a palindrome, and make sure that the other does not become one too.
    task: residuals
    alphabet: [a, b]
    words: [ab, abab]
    reference: S -> aSa | bSb | a | b | ε
