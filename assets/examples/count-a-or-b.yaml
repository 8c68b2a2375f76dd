description: Reads some a then some b, and writes a c for each a, or else for each b (Carton, example 1.159).
regex: "(a,c)*(b,ε)*+(a,ε)*(b,c)*"
