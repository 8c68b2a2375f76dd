description: Every word, each in infinitely many ways (Bégay, example 2.1.7).
regex: (a*b*)*
word: abbbabba
