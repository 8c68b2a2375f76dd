description: The words that end with abb, as an expression.
regex: (a+b)*abb
word: babb
