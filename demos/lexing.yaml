title: Lexing
slides:
  - title: Where does a token end?
    caption: |
      A lexer cuts a text into tokens, each kind given by a regular expression. Many cuts may fit: is int1 a name, or a keyword and a number?

      Two rules decide. Take the longest match, and on a tie take the first rule. Does a DFA then do the job in linear time?
  - title: On a tie, the first rule wins
    caption: One DFA runs all the rules at once. int is both a keyword and a name; the keyword's rule is listed first, so it wins.
    algorithm: naive-lex
    input: example:c-lexer
    step: 1
    to: 4
    question:
      text: Into how many tokens does this lexer cut intint1?
      choices: [1, 2, 3]
      answer: 1
      why: The whole text is a name, and the longest match wins before order counts.
  - title: But length comes before order
    caption: The lexer cannot stop at the first match. Here it passes the keyword int, and finds the longer name int1.
    algorithm: naive-lex
    input: example:c-lexer
    options: {text: "int1=2;"}
    step: 3
    to: 5
  - title: Read ahead, then go back
    caption: "The tokens are a and a*b. The lexer reads on in the hope of a b, finds none, and falls back to the last match: a single a."
    algorithm: naive-lex
    input: example:never-a-b
    step: 5
    to: 10
    question:
      text: Into how many tokens does it cut aabaa?
      choices: [2, 3, 4, 5]
      answer: 3
      why: First comes aab. No b follows that, so each a is a token of its own.
  - title: Going back can be quadratic
    caption: With no b at all, every token costs a trip to the end of the text. Eight letters take 8 + 7 + … + 1 = 36 moves.
    algorithm: naive-lex
    input: example:never-a-b
    options: {text: aaaaaaaa}
    step: last
  - title: Look ahead once, from the right
    caption: What a run will find depends only on its state and position. Fill a table of those answers backwards, each column from the next.
    algorithm: lex
    input: example:never-a-b
    step: 4
    to: 9
  - title: Then read the tokens off
    caption: The row of the initial state says where the longest match from each position ends. Each token costs one look at the table.
    algorithm: lex
    input: example:never-a-b
    step: 10
    to: 15
  - title: The same tokens, in linear time
    caption: "The table takes a step for each letter and one for each token. The price is memory: an entry for each state at each position."
    compare: [naive-lex, lex]
    input: example:never-a-b
    options: {text: aaaaaaaa}
    step: last
  - title: What to remember
    caption: |
      The longest match wins, and then the first rule. Going back after each token can take quadratic time; a table over states and positions makes it linear.

      Exercise: cut in1 int 1in into tokens. How many are there, with the spaces? Check with:

      nerode naive-lex example:c-lexer --text 'in1 int 1in'
