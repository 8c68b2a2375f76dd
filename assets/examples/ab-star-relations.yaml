description: The syntactic monoid of (ab)*, by generators and relations (Carton, example 1.139).
kind: presentation
generators: [a, b]
relations: [aba = a, bab = b, aa = 0, bb = 0]
accepting: [1, ab]
word: abab
options: {element: ab}
