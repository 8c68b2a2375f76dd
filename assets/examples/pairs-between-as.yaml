description: Blocks aa and bb, between two letters a (Bégay, example 2.3.4).
regex: a(aa+bb)*a
word: abbaaa
