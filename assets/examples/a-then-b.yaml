description: Some a comes before some b, so the one subword ab decides.
regex: Σ*aΣ*bΣ*
word: baab
