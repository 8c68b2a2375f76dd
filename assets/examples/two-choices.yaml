description: A product of two unions, which has four words (Bégay, example 2.3.3).
regex: (a+b)(b+a)
word: ab
