description: The letters alternate, starting with a and ending with b.
regex: (ab)*
word: ababab
options: {ops: 4=a 1..2 2..5 4=b, text: ababbab}
