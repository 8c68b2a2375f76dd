description: A system of equations, whose language is its first unknown.
equations: |
  X = aX + bY
  Y = abY + bZ + a
  Z = aX + ε
word: ababb
