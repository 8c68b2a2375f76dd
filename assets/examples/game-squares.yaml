description: As many a as a square number. The gaps between squares outgrow any cycle.
kind: options
options: {language: squares}
