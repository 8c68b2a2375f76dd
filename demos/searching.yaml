title: Pattern matching
slides:
  - title: Find a word in a text
    caption: |
      We want every occurrence of a pattern of m letters in a text of n. Trying each position can cost about m × n comparisons.

      But when an attempt fails, the letters that did match are known: they are a prefix of the pattern. Can we avoid reading them again?
  - title: The naive search forgets
    caption: Three letters agree, and the fourth does not. The pattern moves by one, and compares letters of the text that it has just seen.
    algorithm: naive-search
    input: example:almost-there
    step: 3
    to: 8
  - title: Study the pattern first
    caption: A border is a shorter prefix that is also a suffix. Try to extend the longest one; if that fails, try the border of that border.
    algorithm: borders
    input: example:self-overlap
    step: 8
    to: 11
    question:
      text: What is the longest border of abaabab?
      answer: ab
      why: abaaba has the border aba, which b does not extend. Its own border a is extended.
  - title: Shift to the longest border
    caption: After a failure, the border aab is already in place. The search never goes back in the text, and makes at most 2n comparisons.
    algorithm: morris-pratt
    input: example:self-overlap
    step: 7
    to: 11
    question:
      text: At which positions, counted from 1, does aba start in abababa?
      answer: "{1,3,5}"
      why: "Occurrences overlap: after each one, the border a is already in place."
  - title: Do not fail twice alike
    caption: Once a has failed against c, a border whose next letter is a would fail too. Strict borders skip all of those in one shift.
    algorithm: kmp
    options: {pattern: aaab, text: aaacaaab}
    step: 6
    to: 10
  - title: Quadratic against linear
    caption: The pattern and the text grow together. At the last size, the naive search makes 300 comparisons, and Knuth–Morris–Pratt makes 60.
    compare: [naive-search, kmp]
    input: example:run-of-a
    step: last
  - title: Work out every failure in advance
    caption: Each state copies what it lacks from its longest border. The DFA makes one move a letter, but needs an entry for each letter.
    algorithm: pattern-automaton
    input: example:self-overlap
    step: 3
    to: 8
  - title: Many patterns, one pass
    caption: Put the patterns in a trie. A node fails to its longest proper suffix in the trie, which may belong to another pattern.
    algorithm: aho-corasick
    input: example:bananas
    step: 18
    to: 22
  - title: What to remember
    caption: |
      Keep the longest prefix of the pattern that ends the text read so far. Borders say where to fall back to, so the whole search takes time m + n.

      Exercise: find the longest border of each prefix of abaababa. Check with:

      nerode borders --word abaababa
