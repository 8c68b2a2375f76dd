description: An infinite set that is no code, although none of its words is a product of others.
regex: ab*+bba
word: abb
