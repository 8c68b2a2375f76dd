description: A word followed by itself. Not every long one is a winning move.
kind: options
options: {language: ww}
