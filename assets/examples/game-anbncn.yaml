description: Some a, then as many b, then as many c. A stack can match two of the three.
kind: options
options: {language: anbncn}
