description: Two words with the same subwords of two letters, but not of three.
kind: options
options: {words: "abab,baba", length: 3}
