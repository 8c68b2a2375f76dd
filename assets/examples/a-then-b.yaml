description: Some a comes before some b, so the one subword ab decides.
alphabet: [a, b]
regex: Σ*aΣ*bΣ*
word: baab
