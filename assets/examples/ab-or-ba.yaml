description: Blocks ab and ba. Its monoid has 15 elements and no non-trivial group (Carton, 1.155).
regex: (ab+ba)*
word: abbaab
