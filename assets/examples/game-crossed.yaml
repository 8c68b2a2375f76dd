description: As many c as a, and as many d as b. The two matchings cross, so no tree holds both.
kind: options
options: {language: crossed}
