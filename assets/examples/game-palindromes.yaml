description: The words that read the same backwards. Not every long one is a winning move.
kind: options
options: {language: palindromes}
