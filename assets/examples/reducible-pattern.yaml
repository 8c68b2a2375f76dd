description: An unavoidable pattern, for which the first free sets lead to dead ends.
kind: options
options: {pattern: xyzyxy}
