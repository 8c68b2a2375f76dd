kind: sheet
title: Finite automata
exercises:
  - name: dfa-starts-with-a
    title: Starts with a
    level: first-week
    course: Bégay
    statement: The words whose first letter is a. The empty word ε has no first letter, so it is out.
    hint: The first letter decides everything, so nothing after it needs to be remembered.
    build: dfa
    alphabet: [a, b]
    max_states: 3
    reference: a(a+b)*

  - name: dfa-even-length
    title: Even length
    level: first-week
    course: Bertrand
    statement: The words with an even number of letters. Zero is even, so ε is in.
    hint: You need not know the length, only whether it is even so far.
    build: dfa
    alphabet: [a, b]
    max_states: 2
    reference: ((a+b)(a+b))*

  - name: dfa-ends-with-b
    title: Ends with b
    level: first-week
    course: Bégay
    statement: The words whose last letter is b. ε is out.
    hint: Any letter may turn out to be the last, so always remember the one just read.
    build: dfa
    alphabet: [a, b]
    max_states: 2
    reference: (a+b)*b

  - name: dfa-exactly-two-a
    title: Exactly two a
    level: first-week
    course: Bertrand
    statement: The words in which a occurs exactly twice, with any number of b anywhere. ε is out.
    hint: Let each state stand for how many a have been read. After a third there is no way back.
    build: dfa
    alphabet: [a, b]
    max_states: 4
    reference: b*ab*ab*

  - name: dfa-contains-ab
    title: Contains ab
    level: first-week
    course: Carton
    statement: The words in which some a is directly followed by a b. ε is out.
    hint: Let the state say how much of ab has just been seen. Once it is all there, nothing can undo it.
    build: dfa
    alphabet: [a, b]
    max_states: 3
    reference: (a+b)*ab(a+b)*

  - name: dfa-no-bb
    title: Never two b in a row
    level: first-week
    course: Carton
    statement: The words in which no b is directly followed by another b. ε is in.
    hint: Think of the words that do contain bb, and then swap the final states with the others.
    build: dfa
    alphabet: [a, b]
    max_states: 3
    reference: (a+ba)*(ε+b)

  - name: dfa-ends-with-abb
    title: Ends with abb
    level: routine
    course: Bégay
    statement: >-
      The words whose last three letters are a, b, b, in this order. Shorter words, such as ε, are out.
    hint: Remember the longest start of abb that the word read so far ends with.
    build: dfa
    alphabet: [a, b]
    max_states: 4
    reference: (a+b)*abb

  - name: dfa-even-a-odd-b
    title: Two parities
    level: routine
    course: Bertrand
    statement: >-
      The words with an even number of a and an odd number of b. Zero is even, so b is in and ε is out.
    hint: "Follow both parities at once: a state is a pair."
    build: dfa
    alphabet: [a, b]
    max_states: 4
    reference:
      initial: ee
      final: [eo]
      transitions:
        ee: {a: oe, b: eo}
        eo: {a: oo, b: ee}
        oe: {a: ee, b: oo}
        oo: {a: eo, b: oe}

  - name: dfa-same-ends
    title: Same first and last letter
    level: routine
    course: Bégay
    statement: The words whose first letter is also their last. The words a and b are in, and ε is out.
    hint: The first letter chooses one of two halves of the automaton, and the run never leaves it.
    build: dfa
    alphabet: [a, b]
    max_states: 5
    reference: a+b+a(a+b)*a+b(a+b)*b

  - name: dfa-multiple-of-3
    title: Multiples of 3 in binary
    level: routine
    course: Carton
    statement: >-
      The binary numerals, highest digit first, whose value is a multiple of 3. Leading zeros are allowed, and
      ε counts as 0, so it is in.
    hint: Reading the digit d turns the value n into 2n + d. What does that do to the remainder?
    build: dfa
    alphabet: [0, 1]
    max_states: 3
    reference: (0+1(01*0)*1)*

  - name: dfa-subword-aba
    title: aba as a subword
    level: routine
    course: Slides
    statement: >-
      The words with an a, somewhere later a b, and somewhere later again an a. Other letters may stand
      between the three. ε is out.
    hint: It never hurts to take the first a that comes, then the first b after it.
    build: dfa
    alphabet: [a, b, c]
    max_states: 4
    reference: Σ*aΣ*bΣ*aΣ*

  - name: dfa-numerals
    title: Numerals for a lexer
    level: routine
    course: Bertrand
    statement: >-
      The binary numerals with no needless zero in front: the word 0, and every word that starts with 1. ε is
      out.
    hint: After a first 0 the word must end.
    build: dfa
    alphabet: [0, 1]
    max_states: 4
    reference: 0+1(0+1)*

  - name: dfa-second-from-end
    title: Second letter from the end
    level: routine
    course: Amarilli
    statement: The words whose last letter but one is a. Words of fewer than two letters, such as ε, are out.
    hint: Remember the last two letters. At the start, act as if bb had been read.
    build: dfa
    alphabet: [a, b]
    max_states: 4
    reference: (a+b)*a(a+b)

  - name: dfa-ends-with-abaab
    title: Searching for abaab
    level: harder
    course: Slides
    statement: The words that end with abaab. Shorter words, such as ε, are out.
    hint: >-
      After a wrong letter, fall back to the longest start of abaab that still ends the text. That is not
      always ε.
    build: dfa
    alphabet: [a, b]
    max_states: 6
    reference: (a+b)*abaab

  - name: dfa-ab-as-often-as-ba
    title: As many ab as ba
    level: harder
    course: Carton
    statement: >-
      The words in which the factor ab occurs at as many places as the factor ba. Occurrences may overlap: aba
      has one of each. ε is in.
    hint: "No counting is needed: the two factors can only occur by turns."
    build: dfa
    alphabet: [a, b]
    max_states: 5
    reference: ε+a+b+a(a+b)*a+b(a+b)*b

  - name: dfa-comment
    title: One comment
    level: harder
    course: Bertrand
    statement: >-
      The words that are exactly one comment: /*, then a text that does not contain */, then */. The opening
      and the closing share no star, so /*/ is out, as is ε.
    hint: Inside the comment, remember whether the last letter was a star. What if another star follows?
    build: dfa
    alphabet: [/, "*", x]
    max_states: 6
    reference:
      initial: start
      final: [done]
      transitions:
        start: {/: slash}
        slash: {"*": text}
        text: {x: text, /: text, "*": star}
        star: {x: text, /: done, "*": star}

  - name: dfa-depth-three
    title: Brackets three deep
    level: harder
    course: Carton
    statement: >-
      Read a as an opening bracket and b as a closing one. The well-bracketed words in which at most three
      brackets are ever open at once. ε is in.
    hint: With a bound on the depth, the depth itself can be the state.
    build: dfa
    alphabet: [a, b]
    max_states: 5
    reference: (a(a(ab)*b)*b)*

  - name: dfa-aba-without-bb
    title: One factor, but not another
    level: harder
    course: Bertrand
    statement: The words that contain the factor aba and do not contain the factor bb. ε is out.
    hint: Run an automaton for each condition side by side, then merge the pairs that have the same future.
    build: dfa
    alphabet: [a, b]
    max_states: 7
    reference: (Σ*abaΣ*)&((a+ba)*(ε+b))

  - name: dfa-third-from-end
    title: Third letter from the end
    level: exam
    course: Amarilli
    statement: >-
      The words whose third letter from the end is a, the last letter being the first from the end. Words of
      fewer than three letters, such as ε, are out.
    hint: Any two different endings of three letters can be told apart by some suffix.
    build: dfa
    alphabet: [a, b]
    max_states: 8
    reference: (a+b)*a(a+b)(a+b)

  - name: dfa-multiple-of-6
    title: Multiples of 6 in binary
    level: exam
    course: Carton
    statement: >-
      The binary numerals, highest digit first, whose value is a multiple of 6. Leading zeros are allowed, and
      ε counts as 0, so it is in.
    hint: Start from the six remainders, then look for those that no suffix tells apart.
    build: dfa
    alphabet: [0, 1]
    max_states: 4
    reference: ε+(0+1(01*0)*1)*0

  - name: dfa-three-cups
    title: Three cups
    level: exam
    course: Carton
    statement: >-
      Three cups stand in a row. The letter a swaps the left one with the middle one, and b swaps the middle
      one with the right one. The words after which every cup is back in its first place. ε is in.
    hint: A state is an order of the cups, which is an element of a group.
    build: dfa
    alphabet: [a, b]
    max_states: 6
    reference:
      initial: xyz
      final: [xyz]
      transitions:
        xyz: {a: yxz, b: xzy}
        yxz: {a: xyz, b: yzx}
        xzy: {a: zxy, b: xyz}
        yzx: {a: zyx, b: yxz}
        zxy: {a: xzy, b: zyx}
        zyx: {a: yzx, b: zxy}

  - name: dfa-square-has-aa
    title: A square root
    level: exam
    course: Bertrand
    statement: >-
      The words w such that ww, which is w written twice, contains the factor aa. So a is in, and ε is out.
    hint: The factor lies inside one copy of w, or else across the join.
    build: dfa
    alphabet: [a, b]
    max_states: 6
    reference: Σ*aaΣ*+a+aΣ*a

  - name: dfa-all-short-subwords
    title: Every subword of two letters
    level: exam
    course: Slides
    statement: >-
      The words that have each of aa, ab, ba and bb as a subword, whose two letters need not be neighbours. ε
      is out.
    hint: Cut the word into shortest pieces that each hold both letters. How many pieces are needed?
    build: dfa
    alphabet: [a, b]
    max_states: 7
    reference: (Σ*aΣ*aΣ*)&(Σ*aΣ*bΣ*)&(Σ*bΣ*aΣ*)&(Σ*bΣ*bΣ*)

  - name: nfa-ends-with-ba
    title: Guess the end
    level: first-week
    course: Bégay
    statement: The words whose last two letters are b and then a. Shorter words, such as ε, are out.
    hint: Wait in the first state on any letter, and guess when the last two letters begin.
    build: nfa
    alphabet: [a, b]
    max_states: 3
    reference:
      initial: 0
      final: [2]
      transitions:
        0: {a: 0, b: [0, 1]}
        1: {a: 2}

  - name: nfa-double-letter
    title: A double letter
    level: routine
    course: Bégay
    statement: The words that contain aa or bb as a factor. ε is out.
    hint: Guess where the pair begins. Both cases can share their first and their last state.
    build: nfa
    alphabet: [a, b]
    max_states: 4
    reference:
      initial: 0
      final: [3]
      transitions:
        0: {a: [0, 1], b: [0, 2]}
        1: {a: 3}
        2: {b: 3}
        3: {a: 3, b: 3}

  - name: nfa-fifth-from-end
    title: Fifth letter from the end
    level: routine
    course: Amarilli
    statement: >-
      The words whose fifth letter from the end is a, the last letter being the first from the end. Words of
      fewer than five letters, such as ε, are out.
    hint: A DFA would need 32 states. Guess which a it is, and count the letters after it.
    build: nfa
    alphabet: [a, b]
    max_states: 6
    reference:
      initial: 0
      final: [5]
      transitions:
        0: {a: [0, 1], b: 0}
        1: {a: 2, b: 2}
        2: {a: 3, b: 3}
        3: {a: 4, b: 4}
        4: {a: 5, b: 5}

  - name: nfa-missing-letter
    title: A letter is missing
    level: routine
    course: Amarilli
    statement: The words in which at least one of a, b and c never occurs. ε is in.
    hint: Guess at the very start which letter will be missing.
    build: nfa
    alphabet: [a, b, c]
    max_states: 4
    reference:
      initial: [p, q, r]
      final: [p, q, r]
      transitions:
        p: {b: p, c: p}
        q: {a: q, c: q}
        r: {a: r, b: r}

  - name: nfa-three-or-four
    title: Two cycles
    level: harder
    course: Bertrand
    statement: >-
      The words aⁿ where n is a multiple of 3, or of 4, or of both. Zero is such a multiple, so ε is in.
    hint: Choose a cycle once and for all. A run must not be able to change from one to the other.
    build: nfa
    alphabet: [a]
    max_states: 8
    reference:
      initial: [p0, q0]
      final: [p0, q0]
      transitions:
        p0: {a: p1}
        p1: {a: p2}
        p2: {a: p0}
        q0: {a: q1}
        q1: {a: q2}
        q2: {a: q3}
        q3: {a: q0}

  - name: nfa-ab-or-aba
    title: Pieces ab and aba
    level: harder
    course: Carton
    statement: >-
      The words that can be cut into pieces, each of which is ab or aba. ε is in, as it needs no piece.
    hint: The two pieces start alike, so the guess can wait until the b.
    build: nfa
    alphabet: [a, b]
    max_states: 3
    reference:
      initial: 0
      final: [0]
      transitions:
        0: {a: 1}
        1: {b: [0, 2]}
        2: {a: 0}

  - name: nfa-last-letter-repeats
    title: The last letter is not new
    level: exam
    course: Amarilli
    statement: >-
      The words whose last letter also occurs at some earlier place. Words of fewer than two letters, such as
      ε, are out.
    hint: Guess the earlier occurrence, and remember only which letter it was.
    build: nfa
    alphabet: [a, b, c]
    max_states: 5
    reference:
      initial: s
      final: [f]
      transitions:
        s: {a: [s, p], b: [s, q], c: [s, r]}
        p: {a: [p, f], b: p, c: p}
        q: {a: q, b: [q, f], c: q}
        r: {a: r, b: r, c: [r, f]}
