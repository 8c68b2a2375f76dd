description: Some a, then as many b. Counting them takes more than finitely many states.
kind: options
options: {language: anbn}
