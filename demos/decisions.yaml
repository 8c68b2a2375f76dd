title: Decisions and counting
slides:
  - title: Questions about all words
    caption: |
      Does an automaton accept anything? Everything? The same words as another one?

      Each question is about infinitely many words. Yet each comes down to a search in a finite graph, and a path in that graph is a word that we can show as evidence.
  - title: Is anything accepted?
    caption: Search breadth first, and keep one word for each state. The first word to reach a final state is a shortest accepted word.
    algorithm: empty
    input: example:ends-with-abb
    step: 4
    to: 9
  - title: Are there infinitely many?
    caption: Trim first, since a cycle counts only on an accepting run. Any cycle that is left can be taken as often as we like.
    algorithm: finite
    input: example:useless-states
    step: 0
    to: 3
    question:
      text: A DFA with 5 states accepts a word of 5 letters. Must its language be infinite?
      answer: yes
      why: The run makes 6 visits, so it goes round a cycle on its way to a final state.
  - title: Is everything accepted?
    caption: An NFA rejects only if all its runs do, so this search is over sets of states, and may be exponential. Here it finds bab.
    algorithm: universal
    input: example:almost-all
    step: 11
    to: 14
  - title: Is one inside the other?
    caption: "Look in the product for a word that A accepts and B rejects. There is none: a word that ends with abb contains bb."
    algorithm: included
    input: example:ends-with-abb
    step: last
  - title: Are they the same?
    caption: Now a disagreement either way will do. bb contains bb but does not end with abb, and no shorter word tells the languages apart.
    algorithm: equivalent
    input: example:ends-with-abb
    step: 4
    to: 7
    question:
      text: Which is the shortest word that tells (a+b)* from a*b*?
      answer: ba
      why: Every other word of up to two letters has its a before its b.
  - title: Can a word have two runs?
    caption: Run the automaton against itself. A useful pair of two different states means two accepting runs on one word.
    algorithm: unambiguous
    input: example:contains-a
    step: 9
    to: 11
  - title: Count without listing
    caption: Each entry is a sum of entries for one letter fewer. This counts runs, and so counts words when no word has two accepting runs.
    algorithm: count
    input: example:contains-bb
    step: 7
    to: 12
    question:
      text: How many words of 5 letters over a and b have no bb?
      choices: [8, 13, 16, 19]
      answer: 13
      why: Such a word starts with a or ba, so the counts are 1, 2, 3, 5, 8, 13.
  - title: What to remember
    caption: |
      Emptiness is reachability, and finiteness is the absence of a useful cycle. Inclusion and equivalence are searches in a product: fast for DFAs, PSPACE-complete for NFAs.

      Exercise: do (ab)*a and a(ba)* give the same language? Check with:

      nerode equivalent '(ab)*a' 'a(ba)*'
