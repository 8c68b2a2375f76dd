title: Combinatorics of words
slides:
  - title: Must a long word repeat itself?
    caption: |
      Over two letters, every word of length 4 has a square: a factor of the form uu. Try to write one without.

      So some repetition is forced. How much? We look at words that repeat a great deal, then at words that repeat as little as they can.
  - title: Periods are borders
    caption: Slide a word along itself by p. If the two copies agree where they overlap, p is a period, and the overlap is a border.
    algorithm: periods
    input: example:four-periods
    step: 1
    to: 5
    question:
      text: What are the periods of abaaba, up to its length?
      answer: "{3,5,6}"
      why: Its borders aba, a and ε have 3, 1 and 0 of its 6 letters.
  - title: Two periods force a third
    caption: "Fine and Wilf: a word with periods p and q, and at least p + q − gcd(p,q) letters, has the period gcd(p,q). Watch the letters merge."
    algorithm: fine-wilf
    input: example:five-and-eight
    step: 7
    to: 12
  - title: Look for a square
    caption: A square is a period p that holds over 2p letters. Short periods all break too soon here, but the period 4 lasts.
    algorithm: square-free
    input: example:hidden-square
    step: 18
    to: 20
    question:
      text: Just one of these words has no square. Which?
      choices: [abcbca, abcacb, abacac, abcabc]
      answer: abcacb
      why: The others have bcbc, acac and abcabc.
  - title: The Thue–Morse word
    caption: Replace 0 by 01 and 1 by 10, again and again. Each word begins with the one before, so together they define an infinite word.
    algorithm: iterate
    input: example:thue-morse
    step: last
  - title: Squares, and not a letter more
    caption: No square in this prefix goes on for one more letter. Thue proved that of the whole infinite word, which therefore has no cube.
    algorithm: overlap-free
    input: example:thue-morse-prefix
    step: last
  - title: Every word exactly once
    caption: Make each word of 3 bits an edge, from its first two bits to its last two. A cycle through all the edges spells each word once.
    algorithm: de-bruijn
    input: example:order-three
    step: 12
    to: 16
  - title: One word, two readings
    caption: "A set is a code if no word can be cut into its words in two ways. Follow what one reading has over the other: if that is ever ε, it is not."
    algorithm: code
    input: example:two-readings
    step: 1
    to: 6
    question:
      text: Is the set of a, ab and ba a code?
      answer: no
      why: aba can be cut as a·ba, or as ab·a.
  - title: What to remember
    caption: |
      Periods and borders are the same fact, and two periods that last long enough force their gcd. Two letters cannot avoid squares, but can avoid cubes for ever.

      Exercise: find a longest word with periods 3 and 5 that has two different letters. Check with:

      nerode fine-wilf --periods 3,5
