description: Nested stars, with six letters to tell apart (Bégay, example 4.1.1).
regex: (abb*a+(ba)*)*
word: abbaba
