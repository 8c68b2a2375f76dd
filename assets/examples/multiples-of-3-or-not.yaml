description: Binary numerals, to be sorted into multiples of 3 and others.
kind: options
options: {accept: "0,11,110,1001", reject: "1,10,100,101,111"}
