title: Classes of languages
slides:
  - title: When is a star really needed?
    caption: |
      Allow complements in expressions, and forbid the star. Some infinite languages survive: Σ* is the complement of ∅.

      Can (ab)* be written in this way? Can the words with an even number of a? We cannot try every expression, but we can ask the syntactic monoid.
  - title: Counting needs a star
    caption: "Schützenberger's theorem: a language is star-free exactly when the powers of every element settle. Here those of a alternate for ever."
    algorithm: star-free
    input: example:even-a
    step: 2
    to: 4
  - title: A star that is not needed
    caption: "(ab)* is written with a star, yet every element of its monoid has x² = x³. So some expression does without one."
    algorithm: star-free
    input: example:ab-star
    step: 5
    to: 10
    question:
      text: Just one of these languages is star-free. Which?
      choices: [(aa)*, (aab)*, (abab)*, ((a+b)(a+b))*]
      answer: (aab)*
      why: "Each of the others counts something modulo 2: a, ab, or all letters."
  - title: Write it without the star
    caption: The proof builds it. A non-empty word of (ab)* starts with a, ends with b, and has no aa or bb. Here ~ is complement, so ~∅ is Σ*.
    algorithm: star-free-expression
    input: example:ab-star
    step: 7
    to: 15
  - title: Letters are not enough to test
    caption: The powers of a settle, and so do those of b. But ab swaps two states, so the test has to look at every element.
    algorithm: star-free
    input: example:hidden-counter
    step: 4
    to: 8
  - title: See only short subwords
    caption: A subword may skip letters. abab and baba have the same subwords of up to two letters; it takes aab to tell them apart.
    algorithm: same-subwords
    input: example:two-shuffles
    step: 5
    to: 9
    question:
      text: Do abba and baab have the same subwords of up to two letters?
      answer: yes
      why: Each has all four of aa, ab, ba and bb.
  - title: When subwords cannot decide
    caption: After many copies of ab, one more a adds no short subword, yet it takes us out of (ab)*. Simon's identities detect this in the monoid.
    algorithm: piecewise-testable
    input: example:ab-star
    step: 12
    to: 13
    question:
      text: Is a*b* piecewise testable?
      answer: yes
      why: Its words are exactly those that do not have the subword ba.
  - title: One monoid, many answers
    caption: Each class is a test on the syntactic monoid, and each failure has a reason. (ab)* is star-free, but not piecewise testable.
    algorithm: classify
    input: example:ab-star
    focus: Classes
    zoom: true
    step: last
  - title: What to remember
    caption: |
      A question about all expressions can become a finite test on one monoid. Star-free means that it holds no non-trivial group; piecewise testable, that each J-class has one element.

      Exercise: which of the two is Σ*aΣ*bΣ*? Check with:

      nerode classify example:a-then-b
