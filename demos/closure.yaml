title: Closure properties
slides:
  - title: Build languages from languages
    caption: |
      We have automata for two languages, and want one for the words in both, or in neither, or made of one word from each.

      Is the result always regular? Three ideas go a long way: run automata side by side, link them by ε, and change what a transition reads.
  - title: Run two automata together
    caption: "A pair of states follows both runs at once: one counts the a modulo 2, the other sees if the last letter is b. Both must accept."
    algorithm: intersect
    input: ["example:even-a", "example:ends-with-b"]
    step: 0
    to: 4
  - title: Same product, other final states
    caption: For the union, the pairs and the transitions stay as they were. Three pairs are now final, where the intersection had one.
    algorithm: union
    input: ["example:even-a", "example:ends-with-b"]
    step: last
    question:
      text: One DFA counts the a modulo 4, and another modulo 6. How many of the 24 pairs does their product reach?
      choices: [6, 10, 12, 24]
      answer: 12
      why: The two counters come back to the start together after 12 letters.
  - title: Determinise before you swap
    caption: An NFA can have accepting and rejecting runs on one word. Swapping the final states is sound once each word has exactly one run.
    algorithm: complement
    input: example:contains-aba
    step: 0
    to: 5
    question:
      step: 0
      text: Suppose that we only swapped the final states of this NFA. Would it accept aba?
      answer: yes
      why: One run stays in 0, which would be final. So both automata would accept aba.
  - title: Guess where to cut
    caption: "We cannot see where the first word ends, so the automaton guesses: from a final state of A, an ε-transition leads to the start of B."
    algorithm: concat
    input: example:even-a
    step: 0
    to: 2
  - title: The star needs a new state
    caption: The star of a*b must accept ε. Making state 0 final would also accept a, which is wrong, so a new state does the job.
    algorithm: star
    input: example:a-star-b
    step: 0
    to: 3
  - title: Let the two take turns
    caption: Pairs again, but each letter moves only one side. The paths through these 9 states are the ways to interleave ab with cd.
    algorithm: shuffle
    input: example:ab-word
    focus: Result
    zoom: true
    step: last
    question:
      text: How many words are there in the shuffle of ab and cd?
      answer: 6
      why: Choose the 2 places of 4 that a and b take.
  - title: Read a letter as a word
    caption: To accept the words whose image is in the language, keep the states. Each letter now goes wherever its image went.
    algorithm: inverse-morphism
    input: example:doubling
    step: 0
    to: 4
  - title: What to remember
    caption: |
      Products give union and intersection, and ε gives concatenation and star. Complement is the costly one: it may need the subset construction.

      Exercise: accept the prefixes of a language by changing only which states are final. Check with:

      nerode prefixes example:useless-states
