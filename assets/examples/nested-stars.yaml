description: An even number of a, with a star inside a star (Carton, example 1.108).
regex: (ab*a+b)*
word: abab
