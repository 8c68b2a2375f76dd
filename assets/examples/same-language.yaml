description: Every word, though it does not look it. Its star height is 2, where (a+b)* has 1 (Carton, section 1.10).
regex: (a*b)*a*
options: {partner: all-words}
