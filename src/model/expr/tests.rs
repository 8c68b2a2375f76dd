use std::sync::Arc;

use proptest::prelude::{Just, Strategy, any, prop, prop_oneof};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Context, Expr, ExprKind, Parsed, Regex, Syntax};
use crate::model::{Alphabet, Limits, Result};
use crate::testing::{denoted, for_cases};

fn read(text: &str, letters: &Alphabet) -> Result<Parsed> {
    Regex::read(text, &Context::new(letters, None), &Limits::default())
}

fn parse(text: &str) -> Result<Regex> {
    read(text, &Alphabet::default()).map(|parsed| parsed.regex)
}

/// The reading, in the courses' notation.
fn reading(text: &str) -> String {
    format!("{:?}", parse(text).unwrap_or_else(|error| panic!("{text}: {}", error.one_line())).expr)
}

fn warnings(text: &str) -> String {
    let parsed =
        read(text, &Alphabet::default()).unwrap_or_else(|error| panic!("{text}: {}", error.one_line()));
    parsed.doubts.iter().map(ToString::to_string).collect()
}

fn assert_read_in_silence(cases: &[[&str; 2]]) {
    for [text, expected] in cases {
        assert_eq!([reading(text), warnings(text)], [*expected, ""], "{text}");
    }
}

#[test]
fn the_text_decides_the_notation() {
    assert_eq!(reading("a+b"), "a+b");
    assert_eq!(reading("a+b+"), "a⁺b⁺");
    assert_eq!(reading("(a+)b"), "a⁺b");
    assert_eq!(reading("a.b"), "ab");
    assert_eq!(reading("a.*b"), "aΣ*b");
    assert_eq!(reading("a+b|c"), "a⁺b+c");
    assert_eq!(reading("\\|+b"), "\\|+b");
}

#[test]
fn every_operator_is_read() {
    assert_eq!(reading("a{2,3}b^2c^+d{2,}"), "aaa?bbc⁺dd⁺");
    assert_eq!(reading("~a* ∩ b ∪ () + λ + \\epsilon + ∅"), "~a*&b+ε+ε+ε+∅");
    assert_eq!(reading("[a-c][^b](a|)"), "[abc][^b](a|ε)");
}

#[test]
fn declared_symbols_may_be_long() {
    let regex =
        Regex::parse("(coin push)*", &Alphabet::parse("coin,push"), None, &Limits::default()).unwrap();
    assert_eq!((regex.alphabet.len(), regex.text().as_str()), (2, "(coin push)*"));
}

#[test]
fn faults_have_a_place() {
    for (text, column) in
        [("a(b|c", 2), ("ab)", 3), ("*a", 1), ("a&", 2), ("é[b-a]", 2), ("a{3,2}", 2), ("a\\", 2)]
    {
        assert_eq!(parse(text).unwrap_err().place.as_ref().unwrap().column(), column, "{text}");
    }
}

#[test]
fn blow_ups_name_their_flag() {
    let cure = |text: &str| parse(text).unwrap_err().cure.clone().unwrap();
    assert!(cure("((a{1000}){1000}){1000}").contains("--max-states"));
    assert!(cure("a{99999999999999999999999}").contains("--max-states"));
    assert!(cure(&"(".repeat(50_000)).contains("--max-depth"));
    assert!(cure(&format!("a{}", "*".repeat(50_000))).contains("--max-depth"));
}

#[test]
fn latex_is_read_as_it_prints() {
    assert_read_in_silence(&[
        [r"$\left(a\cup b\right)^{*}\cdot a$", "(a+b)*a"],
        [r"\[ (0 \mid \varepsilon)^\ast \, 1^{+} \]", "(0+ε)*1⁺"],
        [r"\(\mathtt{ab}^\star\)", "ab*"],
        [r"\{0,1\}^* \setminus \{\lambda\}", "(0+1)*&~ε"],
        [r"\left\{ a,\, bb \right\}^2", "(a+bb)(a+bb)"],
        [r"\overline{a^*b} \cap \bar a^*", "~(a*b)&(~a)*"],
        [r"$(\text{x(y|z)})^+$", "(x(y+z))⁺"],
        [r"$$(\epsilon|12)^?$$", "(ε+12)?"],
        [r"[a \cup b]^{\le 2} \varnothing^{\mathsf{c}}", "(a+b)?(a+b)?~∅"],
        [r"\boxed{\,(0 $\cup$ 1)^*\,}", "(0+1)*"],
        [r"$\{ba\}$", "ba"],
        [r"$b^*$.", "b*"],
        [r"{\tt a}_1 \cup a_{2}", "a1+a2"],
    ]);
}

#[test]
fn signs_sets_and_powers_are_read_as_meant() {
    assert_read_in_silence(&[
        ["0∘1⋆ ∣ 1²", "01*+11"],
        ["（𝑎＋𝑏）\u{200b}＊", "(a+b)*"],
        ["{ab,b,ε}.{a,b}", "(ab+b+ε)(a+b)"],
        ["{0,1}*{00}{0,1}", "(0+1)*00(0+1)"],
        ["{a,b}{2}{}", "(a+b)(a+b)∅"],
        ["{+,-}1", r"(\++-)1"],
        [r"a* \ aa ∖ ε", "a*&~(aa)&~ε"],
        [r"a*\{ε}", "a*&~ε"],
        [r"a*\(aa)*", "a*&~(aa)*"],
        ["(ab)^c aᶜ", "~(ab)~a"],
    ]);
}

#[test]
fn programmers_notation_is_read_as_meant() {
    assert_read_in_silence(&[
        ["^(?:a|(?P<x>b)(?<y>c))+$", "(a+bc)⁺"],
        ["^a$|^$", "a+ε"],
        [r"\Aa+b\z", "a⁺b"],
        [r"\d+\.[[:xdigit:]]", r"[0-9]⁺\.[0-9A-Fa-f]"],
        [r"[\w-.][\s\S]", r"[\-.0-9A-Z_a-z]Σ"],
        [r"\x41\u00e9\x{2a}[^]]", r"Aé\*[^\]]"],
        ["a*?b", "(a*)?b"],
    ]);
}

#[test]
fn what_cannot_be_honoured_is_named() {
    for [text, name] in [
        [r"(a)\1", "back-reference"],
        [r"(?<x>a)\k<x>", "back-reference"],
        ["a(?!b)", "lookaround"],
        ["(?<=a)b", "lookaround"],
        ["(?i)a", "flag"],
        [r"\bab\b", "word boundary"],
        [r"\p{L}", "Unicode property"],
        ["a(^b)", "anchor"],
        ["(^a)*", "anchor"],
        ["^(a$|b)c", "anchor"],
        [r"(ab)^\omega", "infinite words"],
        ["a^n b^n", "symbolic exponent"],
        ["0^{2k+1}", "symbolic exponent"],
        ["aⁿ", "symbolic exponent"],
        ["a{n}", "symbolic exponent"],
        [r"\{w \mid w\}", "condition"],
        ["{a,aa,...}", "ellipsis"],
        [r"a\frobnicate b", r"`\frobnicate`"],
        ["{a,b", "never closed"],
    ] {
        let said = parse(text).unwrap_err().one_line();
        assert!(said.contains(name), "{text}: {said}");
    }
}

#[test]
fn a_second_reading_is_named_and_the_first_stays() {
    for [text, other] in [
        ["(0 U 1)*", "a union"],
        ["(a+e)b", "the empty word"],
        ["(a|epsilon)b", "the empty word"],
        ["A*ab", "--alphabet"],
        ["(a|b)*b$", "an anchor"],
        ["a+?", "lazy"],
        [r"a^* \cup L_1", "a language of that name"],
        [r"(a|b)\s{2}", "blanks"],
        ["a*+", "possessive"],
        ["a* - aa", "a difference"],
        [r"Σ*\Σ", "a difference"],
        ["1{0,1}*", "a set of words"],
        [r"\{a,b\}*", "a set of words"],
        ["[a+b]*", "a union"],
        ["[:digit:]", "[[:digit:]]"],
        ["(1+...+9)", "a range"],
        ["(a|b)* + c", "a union"],
    ] {
        assert!(warnings(text).contains(other), "{text}: {}", warnings(text));
    }
    assert_eq!(parse("(0 U 1)*").unwrap().alphabet.names(), ["0", "1", "U"]);
}

#[test]
fn plain_input_gains_no_warning() {
    for text in
        ["AB*", "AUG(A|C|G|U)*", "(d+e)*", "[0-9]+(e[0-9]+)?", "a$b", "a{0,1}b", "a*+b", "x-y", r"a\ b"]
    {
        assert_eq!(warnings(text), "", "{text}");
    }
}

#[test]
fn a_letter_of_the_alphabet_is_no_sign() {
    for text in ["a∘b²", "$a$", "aUb+e", r"\{a,b\}"] {
        let letters = Alphabet::new(text.chars().filter(|c| !"+\\".contains(*c)).map(String::from));
        let parsed = read(text, &letters).unwrap();
        assert!(parsed.doubts.is_empty() && !parsed.is_respelt, "{text}");
    }
}

/// Products and sums flattened, as printing leaves them.
fn shape(expr: &Expr) -> String {
    match expr.kind() {
        ExprKind::Letter(letter) => format!("<{letter}>"),
        ExprKind::Concat(all) => all.iter().map(shape).collect(),
        _ if expr.operands().is_empty() => format!("{:?}", expr.kind()),
        term => {
            let operands: Vec<String> = expr.operands().iter().map(shape).collect();
            format!("{:?}{operands:?}", std::mem::discriminant(term))
        }
    }
}

const AWKWARD_LETTERS: &str = "aUeAu$${},-01psto \n\t\\^|+.()[]:!'=_∘²∣𝑎Øω−∖…Σ∪";

fn awkward_expressions() -> impl Strategy<Value = Regex> {
    let letters: Vec<String> = AWKWARD_LETTERS.chars().map(String::from).collect();
    let letter = prop::sample::select(letters.clone()).prop_map(Arc::<str>::from);
    let class = (prop::collection::btree_set(letter.clone(), 1..4), any::<bool>())
        .prop_map(|(listed, negated)| ExprKind::Class { listed: listed.into_iter().collect(), negated });
    let sign =
        prop_oneof![Just(ExprKind::Empty), Just(ExprKind::Class { listed: Vec::new(), negated: true })];
    let leaf = prop_oneof![12 => letter.prop_map(ExprKind::Letter), 1 => class, 1 => sign];
    let expr = leaf.prop_map(Expr::new).prop_recursive(3, 12, 4, |inner| {
        (0..9, prop::collection::vec(inner, 2..5)).prop_map(|(operator, all)| match operator {
            0 => Expr::union(all),
            1 => Expr::intersection(all),
            2 => Expr::new(ExprKind::Star(all[0].clone())),
            3 => Expr::new(ExprKind::Plus(all[0].clone())),
            4 => Expr::new(ExprKind::Optional(all[0].clone())),
            5 => all[0].complement(),
            _ => Expr::concat(all),
        })
    });
    let syntax = prop::sample::select(vec![Syntax::Course, Syntax::Posix]);
    (expr, syntax).prop_map(move |(expr, syntax)| Regex { expr, alphabet: Alphabet::new(&letters), syntax })
}

/// The expression that regex-syntax has read, over the letters `a` to `c`.
fn from_hir(hir: &Hir) -> Expr {
    let letter = |byte: u8| Expr::new(ExprKind::Letter(char::from(byte).to_string().into()));
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Expr::epsilon(),
        HirKind::Literal(literal) => Expr::concat(literal.0.iter().copied().map(letter)),
        HirKind::Class(class) => {
            let has = |&byte: &u8| match class {
                Class::Bytes(class) => {
                    class.iter().any(|range| (range.start()..=range.end()).contains(&byte))
                }
                Class::Unicode(class) => {
                    class.iter().any(|range| (range.start()..=range.end()).contains(&char::from(byte)))
                }
            };
            Expr::union((b'a'..=b'c').filter(has).map(letter))
        }
        HirKind::Repetition(repetition) => {
            let turn = from_hir(&repetition.sub);
            let more = match repetition.max {
                Some(most) => {
                    vec![Expr::union([turn.clone(), Expr::epsilon()]); (most - repetition.min) as usize]
                }
                None => vec![turn.star()],
            };
            Expr::concat([vec![turn; repetition.min as usize], more].concat())
        }
        HirKind::Capture(capture) => from_hir(&capture.sub),
        HirKind::Concat(all) => Expr::concat(all.iter().map(from_hir)),
        HirKind::Alternation(all) => Expr::union(all.iter().map(from_hir)),
    }
}

fn programmers_patterns() -> impl Strategy<Value = String> {
    let leaves = vec!["a", r"\x62", ".", "[^a]", r"\w", r"\D", "[[:lower:]]", r"[^\Wb]", "[]a]", "[b-c]"];
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        let repeat = prop::sample::select(vec!["", "*", "+", "?", "*?", "{2}", "{0,1}", "{1,}"]);
        (inner.clone(), inner, prop::sample::select(vec!["", "|"]), repeat)
            .prop_map(|(first, second, sign, repeat)| format!("(?:{first}{sign}{second}){repeat}"))
    })
}

#[test]
fn whatever_is_printed_reads_back_in_silence() {
    let inputs = (awkward_expressions(), any::<bool>(), any::<bool>());
    for_cases(3000, inputs, |(regex, has_alphabet, is_ascii)| {
        let text = if is_ascii { regex.ascii_text() } else { regex.text() };
        assert!(text.is_ascii() || !is_ascii);
        let letters = if has_alphabet { regex.alphabet.clone() } else { Alphabet::default() };
        let parsed = read(&text, &letters).unwrap_or_else(|error| panic!("{text:?}: {}", error.one_line()));
        assert_eq!(shape(&parsed.regex.expr), shape(&regex.expr), "{:?}", text);
        // Only an alphabet can confirm a lone 0 or 1 as a letter.
        let doubts = read(&text, &letters.union(&Alphabet::parse("01"))).unwrap().doubts;
        assert!(doubts.is_empty(), "{:?}: {}", text, doubts[0]);
    });
}

#[test]
fn two_factors_do_not_read_back_as_a_symbol_with_a_blank() {
    let regex = parse(r"\s{a b}ab").unwrap();
    let reread = read(&regex.text(), &regex.alphabet).unwrap().regex;
    assert_eq!(shape(&reread.expr), shape(&regex.expr));
}

#[test]
fn programmers_patterns_mean_what_regex_syntax_says() {
    for_cases(100, programmers_patterns(), |pattern| {
        let pattern = format!("^{pattern}$");
        let mut oracle = regex_syntax::ParserBuilder::new().unicode(false).utf8(false).build();
        let ours = Regex { alphabet: Alphabet::parse("abc"), ..parse(&pattern).unwrap() };
        let theirs = Regex { expr: from_hir(&oracle.parse(&pattern).unwrap()), ..ours.clone() };
        assert_eq!(denoted(&ours), denoted(&theirs));
    });
}
