description: No factor aa, and a b at the end, said with a complement and an intersection.
alphabet: [a, b]
regex: "~(Σ*aaΣ*) & Σ*b"
word: abab
