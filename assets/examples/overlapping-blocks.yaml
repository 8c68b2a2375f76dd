description: Blocks a, ab and ba. A b between two letters a can join either.
regex: (a+ab+ba)*
word: ababa
