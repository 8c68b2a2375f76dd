description: An expression over pairs that turns each a into b, and each b into aa.
regex: "((a,b)+(b,aa))*"
options: {partner: squeeze}
