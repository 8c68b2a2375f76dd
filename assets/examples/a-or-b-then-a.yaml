description: The words that end with a. It has one of each operator.
regex: (a+b)*a
word: aba
