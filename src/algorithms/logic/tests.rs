use super::formula::Formula;
use crate::model::{Alphabet, Automaton, Limits};
use crate::testing::*;

const OVER_AB: &str = "kind: options\nalphabet: [a, b]";
const POSITIONS: [&str; 2] = ["x", "y"];
const SETS: [&str; 2] = ["X", "Y"];

fn automaton(formula: &str) -> Automaton {
    automaton_from("mso", &[OVER_AB], &[("formula", formula)])
}

fn fault(formula: &str) -> String {
    let job = job("mso", documents(&[OVER_AB]), &[("formula", formula)]);
    let limits = Limits { states: 2000, depth: 40, ..Limits::default() };
    job.run(&mut crate::engine::Trace::unwatched(limits)).err().expect(formula).one_line()
}

/// A formula that is evaluated by the definition, and shares nothing with the parser.
#[derive(Clone, Debug)]
enum Naive {
    Atom {
        kind: usize,
        first: usize,
        second: usize,
    },
    Not(Box<Self>),
    Binary(&'static str, Box<Self>, Box<Self>),
    /// Variables 0 and 1 are positions, 2 and 3 sets.
    Quantified {
        is_universal: bool,
        variable: usize,
        body: Box<Self>,
    },
}

const ATOMS: [&str; 15] = [
    "a(u)",
    "b(u)",
    "u < v",
    "u <= v",
    "u = v",
    "u != v",
    "u = v + 1",
    "u + 2 = v",
    "first(u)",
    "last(u)",
    "u in V",
    "u not in V",
    "U sub V",
    "U = V",
    "false",
];

impl Naive {
    fn text(&self) -> String {
        match self {
            Self::Atom { kind, first, second } => {
                let named = ATOMS[*kind].replace("sub", "⊆").replace('u', POSITIONS[*first]);
                named.replace('v', POSITIONS[*second]).replace('U', SETS[*first]).replace('V', SETS[*second])
            }
            Self::Not(operand) => format!("not ({})", operand.text()),
            Self::Binary(sign, left, right) => format!("({}) {sign} ({})", left.text(), right.text()),
            Self::Quantified { is_universal, variable, body } => {
                let name = [POSITIONS, SETS].concat()[*variable];
                format!("{} {name}. {}", if *is_universal { "forall" } else { "exists" }, body.text())
            }
        }
    }

    /// A position's value is its index, and a set's its bits.
    fn holds(&self, word: &[u8], values: [usize; 4]) -> bool {
        match self {
            Self::Atom { kind, first, second } => {
                let [u, v, us, vs] =
                    [*first, *second, first + 2, second + 2].map(|variable| values[variable]);
                let is_member = (vs >> u) & 1 == 1;
                let letter = word.get(u);
                [
                    letter == Some(&b'a'),
                    letter == Some(&b'b'),
                    u < v,
                    u <= v,
                    u == v,
                    u != v,
                    u == v + 1,
                    u + 2 == v,
                    u == 0,
                    u + 1 == word.len(),
                    is_member,
                    !is_member,
                    us & !vs == 0,
                    us == vs,
                    false,
                ][*kind]
            }
            Self::Not(operand) => !operand.holds(word, values),
            Self::Binary(sign, left, right) => match (*sign, left.holds(word, values)) {
                ("and", false) => false,
                ("or", true) | ("->", false) => true,
                ("<->", false) => !right.holds(word, values),
                _ => right.holds(word, values),
            },
            Self::Quantified { is_universal, variable, body } => {
                let mut range = 0..if *variable < 2 { word.len() } else { 1 << word.len() };
                let holds_at = |value| {
                    let mut values = values;
                    values[*variable] = value;
                    body.holds(word, values)
                };
                if *is_universal { range.all(holds_at) } else { range.any(holds_at) }
            }
        }
    }
}

/// Closed, by a quantifier for each variable that occurs, in any order.
fn formulas() -> impl Strategy<Value = Naive> {
    let atom = (0..ATOMS.len(), 0..2usize, 0..2usize).prop_map(|(kind, first, second)| Naive::Atom {
        kind,
        first,
        second,
    });
    let open = atom.prop_recursive(3, 8, 2, |inner| {
        let signs = prop::sample::select(vec!["and", "or", "->", "<->"]);
        prop_oneof![
            1 => inner.clone().prop_map(|operand| Naive::Not(operand.into())),
            4 => (signs, inner.clone(), inner.clone())
                .prop_map(|(sign, left, right)| Naive::Binary(sign, left.into(), right.into())),
            2 => (any::<bool>(), 0..4usize, inner).prop_map(|(is_universal, variable, body)| {
                Naive::Quantified { is_universal, variable, body: body.into() }
            }),
        ]
    });
    (open, Just([0usize, 1, 2, 3]).prop_shuffle(), any::<[bool; 4]>()).prop_map(|(open, order, kinds)| {
        let text = open.text();
        let occurs = |&variable: &usize| text.contains([POSITIONS, SETS].concat()[variable]);
        order.into_iter().filter(occurs).fold(open, |body, variable| Naive::Quantified {
            is_universal: kinds[variable],
            variable,
            body: body.into(),
        })
    })
}

#[test]
fn the_automaton_is_minimal_and_accepts_the_words_of_which_the_formula_is_true() {
    for_all(formulas(), |formula| {
        let result = automaton(&formula.text());
        for word in ab_words(4) {
            assert_eq!(accepts(&result, &word), formula.holds(word.as_bytes(), [0; 4]), "{word}");
        }
        assert_eq!(apply("moore", &result).len(), result.len());
    });
}

fn printed(text: &str) -> String {
    Formula::parse(text, &Alphabet::default(), &Limits::default()).unwrap().printed
}

#[test]
fn what_is_printed_reads_back() {
    for_all(formulas(), |formula| {
        let once = printed(&formula.text());
        assert_eq!(printed(&once), once);
        assert_eq!(language(&automaton(&once)), language(&automaton(&formula.text())));
    });
}

#[test]
fn precedence_scope_and_other_spellings() {
    for (typed, expected) in [
        ("not a(x) and b(x) or true -> a(x) -> b(x)", "((¬a(x) ∧ b(x)) ∨ true) → (a(x) → b(x))"),
        ("exists x. a(x) and b(x)", "∃x (a(x) ∧ b(x))"),
        ("∃x a(x) ∧ b(x)", "∃x a(x) ∧ b(x)"),
        ("forall x, y: x > y => Q_a(x)", "∀x ∀y (y < x → a(x))"),
        ("∃x, y (x - 1 = y) & X(x)", "∃x ∃y (x = y + 1) ∧ x ∈ X"),
        (r"\exists x, a(x) \land \neg #(x)", "∃x (a(x) ∧ ¬#(x))"),
    ] {
        assert_eq!(printed(typed), expected);
    }
}

#[test]
fn a_set_can_count_modulo_two() {
    let result = automaton_from("mso", &["example:even-by-a-set"], &[]);
    assert_eq!(language(&result), ab_words_where(|word| word.len().is_multiple_of(2)));
}

#[test]
fn the_empty_word_has_a_set_but_no_position() {
    for (formula, holds) in [("exists x. true", false), ("forall x. false", true), ("exists X. true", true)] {
        assert_eq!(accepts(&automaton(formula), ""), holds, "{formula}");
    }
}

#[test]
fn a_free_variable_stays_as_a_track() {
    let result = automaton("not a(x)");
    assert_eq!(result.alphabet.names(), ["a:0", "a:1", "b:0", "b:1"]);
    let dfa = crate::model::Dfa::of(&result).unwrap();
    let is_model = |word: &[usize]| dfa.finals[dfa.read(dfa.start(), word)];
    assert!(is_model(&[0, 3]) && !is_model(&[1]) && !is_model(&[2]) && !is_model(&[3, 3]));
    assert!(warnings_from("mso", OVER_AB, &[("formula", "not a(x)")]).starts_with("x is free"));
}

#[test]
fn faults_have_a_place_and_a_cure() {
    for (formula, expected) in [
        ("", "column 1: a formula is missing"),
        ("exists x. (a(x)", "column 11: this bracket is never closed"),
        ("exists x. c(x)", "column 11: `c` is no letter of the alphabet; add it"),
        ("exists x. frist(x)", "did you mean `first`?"),
        ("exist x. a(x)", "column 1: `exist` alone is no formula; did you mean `exists`?"),
        ("exists X. a(X)", "column 13: `X` is a set"),
        ("x in y", "column 6: `y` is a position"),
        ("x < y < z", "column 7: a connective is missing before `<`; compare two at a time"),
        ("x + 1 < y", "column 1: a sum can only stand in an equation"),
        ("a(x + 1)", "column 5: a `)` is missing"),
        ("x = 0", "column 5: a position has no number"),
        (&"not ".repeat(50), "more than 40 levels"),
        (&["true"; 50].join(" or "), "more than 40 levels"),
    ] {
        assert!(fault(formula).contains(expected), "{}", fault(formula));
    }
}

#[test]
fn a_blow_up_is_stopped_at_its_subformula() {
    let said = fault("true and exists x. exists y. (a(x) and y = x + 30 and last(y))");
    assert!(said.starts_with("line 1, column 10: stopped at more than 2,000"), "{said}");
}
