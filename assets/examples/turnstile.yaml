description: A turnstile, whose symbols are whole words. A day ends with it locked.
initial: locked
final: [locked]
transitions:
  locked: {coin: open, push: locked}
  open: {coin: open, push: locked}
word: push coin coin push
