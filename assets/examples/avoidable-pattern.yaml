description: A pattern with no square, which can be avoided all the same.
kind: options
options: {pattern: xyxzyxy}
