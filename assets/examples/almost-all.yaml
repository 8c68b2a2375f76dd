description: The words that start with a, end with a, or have no a. It takes three letters to find one that is left out.
alphabet: [a, b]
regex: aΣ*+Σ*a+b*
