description: No letter occurs twice in this expression, so its language is local.
regex: (ab+c)*d
word: abcd
