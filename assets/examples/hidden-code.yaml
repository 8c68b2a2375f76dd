description: No code. Its free hull has three generators, which are not just the letters.
kind: options
options: {words: "ab,abc,cab,caca"}
