description: Every word on a and b.
regex: (a+b)*
