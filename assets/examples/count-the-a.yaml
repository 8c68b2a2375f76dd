description: Reads some a then some b, and writes a c for each a. It is one half of Carton's example 1.159.
regex: "(a,c)*(b,ε)*"
