title: Pumping
slides:
  - title: How to prove that no DFA will do
    caption: |
      To show that a language is regular, we give an automaton. To show that it is not, we must defeat every automaton at once.

      They all share one weakness: on a long enough word, some state comes twice. What follows from that?
  - title: A state must repeat
    caption: On five letters the run makes six visits, counting the start, but there are only three states. Here r1 is the first to come twice.
    algorithm: pump
    input: example:multiples-of-3
    step: 0
    to: 4
    question:
      text: A DFA has 7 states. From how many letters on must every run repeat a state?
      choices: [6, 7, 8, 14]
      answer: 7
      why: Seven letters make eight visits, since the start counts.
  - title: Go round again
    caption: "Cut the word as xyz, with y the cycle. The automaton cannot count the turns: it accepts 10010, which is 18, and so 1000010, which is 66."
    algorithm: pump
    input: example:multiples-of-3
    step: 5
    to: 6
    question:
      text: Which word do we get with three copies of y?
      answer: 100000010
      why: It is 258 in binary, which is 3 times 86.
  - title: Or skip the cycle
    caption: No turn at all works too, and leaves 110, which is 6. With N states, a cycle always lies within the first N letters.
    algorithm: pump
    input: example:multiples-of-3
    options: {exponent: 0}
    step: last
  - title: Choose where the cycle lies
    caption: Mark more cuts than there are states, wherever you like. Two of them share a state, so the cycle is made of whole blocks.
    algorithm: pump-blocks
    input: example:multiples-of-3
    step: 1
    to: 6
  - title: The lemma is a game
    caption: |
      The defender claims that L is regular, and names N. The attacker picks a word of L with at least N letters.

      The defender cuts it as xyz, with y non-empty and within the first N letters. The attacker picks how many copies of y to put in.

      If the attacker can always leave L, then L is not regular.
  - title: aⁿbⁿ is not regular
    caption: Pick a word that starts with N letters a. Then y has no b, and dropping it spoils the balance. This works for any N, not just for 4.
    algorithm: pumping-game
    input: example:game-anbn
    step: 1
    to: 6
  - title: Nor are the palindromes
    caption: The choice of word is everything. A run of a alone could be pumped safely; with a b in the middle, only the left side changes.
    algorithm: pumping-game
    input: example:game-palindromes
    step: 3
    to: 6
    question:
      text: Take the words over a and b with as many factors ab as factors ba. Is that language regular?
      answer: yes
      why: The two come by turns, so it is enough to compare the first letter with the last.
  - title: What to remember
    caption: |
      Every long word of a regular language has a cycle near its start. You choose the word and the exponent, but must beat every N and every cut. The lemma never proves that a language is regular.

      Exercise: show that the words ww are not a regular language. Play it with:

      nerode pumping-game example:game-ww
