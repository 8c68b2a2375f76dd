description: A triangle's flip f and its turn t. Overlaps give rules that the relations do not state.
kind: presentation
generators: [f, t]
relations: [ff = 1, ttt = 1, tft = f]
accepting: [1]
word: ftft
options: {element: t}
