use super::{Hints, Parsed, recognises, resembles};
use crate::model::grammar::{Grammar, Sym};

fn parse(source: &str) -> Parsed {
    Grammar::parse(source, Hints::default()).unwrap_or_else(|error| panic!("{source}\n{}", error.one_line()))
}

/// Variables in brackets, every symbol apart, and each left side once.
fn spelt(grammar: &Grammar) -> String {
    let sym = |sym: &Sym| match sym {
        Sym::Variable(_) => format!("[{}]", grammar.name(*sym)),
        Sym::Terminal(_) => grammar.name(*sym).into(),
    };
    let side = |side: &[Sym]| side.iter().map(sym).collect::<Vec<_>>().join(" ");
    let groups = grammar.rules.chunk_by(|rule, next| rule.left == next.left).map(|group| {
        let rights: Vec<String> = group.iter().map(|rule| side(&rule.right)).collect();
        format!("{}:{}", side(&group[0].left), rights.join("|"))
    });
    groups.collect::<Vec<_>>().join("; ")
}

/// Each case is a text, its rules, and a part of its first warning, which is empty if there is none.
fn assert_read(cases: &[[&str; 3]]) {
    let mut faults = Vec::new();
    for [source, rules, warning] in cases {
        let parsed = parse(source);
        let said = parsed.warnings.first().map_or("", String::as_str);
        let is_detected = recognises(source) || resembles(source);
        let read = spelt(&parsed.grammar);
        if !is_detected || read != *rules || !said.contains(warning) || said.is_empty() != warning.is_empty()
        {
            faults.push(format!("{source}\n  is {read}\n  with `{said}`, detected: {is_detected}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn symbols_are_characters_or_words() {
    assert_read(&[
        ["1. S->aSb\n(2) S -> lambda", "[S]:a [S] b|", ""],
        ["# note\nS → aS'\n  | eps\nS' ::= b |\nS -> c", "[S]:a [S']||c; [S']:b|", ""],
        ["S -> 0S1 | 01", "[S]:0 [S] 1|0 1", ""],
        ["S -> S1 | aS2\nS1 -> b\nS2 -> c", "[S]:[S1]|a [S2]; [S1]:b; [S2]:c", ""],
        ["S -> A0B\nA0 -> 0A\nAB -> ε", "[S]:[A] 0 [B]; [A] 0:0 [A]; [A] [B]:", ""],
        ["S -> S + S | (S) | id | aSb", "[S]:[S] + [S]|( [S] )|id|a [S] b", ""],
        ["Expr -> (Expr) | num", "[Expr]:( [Expr] )|num", ""],
        ["S -> NP saw NP\nNP -> Sam | 'S' | \"|\"", "[S]:[NP] saw [NP]; [NP]:Sam|S||", "`Sam`"],
        ["<a b> ::= A<a b> | <x>\n<x> ::= <", "[<a b>]:A [<a b>]|[<x>]; [<x>]:<", ""],
        ["⟨ sum ⟩ → ⟨sum⟩+x | x", "[<sum>]:[<sum>] + x|x", ""],
        ["S -> <S> | é", "[S]:< [S] >|é", ""],
        ["s -> a s | ε", "[s]:a [s]|", ""],
        ["S -> ∅", "", ""],
        ["S -> a S b | ab", "[S]:a [S] b|a b", ""],
        ["S -> S == S | = | S = S", "[S]:[S] == [S]|=|[S] = [S]", ""],
        ["S -> Expr\nExpr -> num", "[S]:[Expr]; [Expr]:num", ""],
        ["S => aS ∣ b", "[S]:a [S]|b", ""],
        ["S -> a => S", "[S]:a => [S]", ""],
        ["E -> E+E | id", "[E]:[E] + [E]|i d", "write 'id'"],
        ["S -> a\nS -> aB", "[S]:a|a [B]", "line 2: the variable `B` has no rule"],
        ["S0 -> S\nS -> 0S0 | 1", "[S0]:[S]; [S]:0 [S0]|1", "write `S 0`"],
        ["S -> aaS | ε\naa -> b", "[S]:a a [S]|; a a:b", "terminals that are rewritten"],
        ["S -> \"a\"\n\"a\" -> \"b\"", "[S]:a; a:b", ""],
    ]);
}

#[test]
fn rules_take_several_lines_or_share_one() {
    assert_read(&[
        ["S -> aS; S -> A, A -> b", "[S]:a [S]|[A]; [A]:b", ""],
        ["S -> a A . A -> .", "[S]:a [A]; [A]:", ""],
        ["S -> aS |\n b", "[S]:a [S]|b", ""],
        ["S -> aS\n  -> b", "[S]:a [S]|b", ""],
        ["list\n  ::= x list\n  | x", "[list]:x [list]|x", ""],
        ["S = aS\n  | b", "[S]:a [S]|b", ""],
        ["s : 'a' s\n  | /* empty */\n  ;", "[s]:a [s]|", ""],
        ["%start B\nA -> a\nB -> bA", "[B]:b [A]; [A]:a", ""],
    ]);
}

#[test]
fn punctuation_that_ends_every_rule_is_no_symbol() {
    assert_read(&[
        ["S -> a S b .\nS -> .", "[S]:a [S] b|", ""],
        ["S -> a A | .\nA -> ; | . b .", "[S]:a [A]|; [A]:;|. b", ""],
        ["S -> a S b | .", "[S]:a [S] b|", "the end of each rule"],
        ["S -> aS | .", "[S]:a [S]|.", "a terminal"],
        ["S -> x = y ;\nS -> print x ;", "[S]:x = y|print x", "the end of each rule"],
        ["S -> A;\nA -> c", "[S]:[A] ;; [A]:c", ""],
        ["S -> aA,\nA -> b", "[S]:a [A]; [A]:b", ""],
        ["S -> aA,\nA -> bB,\nB -> c.", "[S]:a [A]; [A]:b [B]; [B]:c", ""],
        ["S -> aC\nC -> ,", "[S]:a [C]; [C]:,", ""],
        ["S -> A b [0.25] | c [.75]\nA -> a [1]", "[S]:[A] b|c; [A]:a", ""],
        ["0.4 S -> a S\n0.6 S -> b", "[S]:a [S]|b", ""],
        ["S -> x 0.1 | x 0.2", "[S]:x 0.1|x 0.2", ""],
    ]);
}

#[test]
fn the_empty_word_and_the_bar_have_other_spellings() {
    assert_read(&[
        ["S -> '' | a | \"\"\nS -> \\varepsilon", "[S]:|a", ""],
        ["S -> a S | %empty", "[S]:a [S]|", ""],
        ["S -> aS | null", "[S]:a [S]|", ""],
        ["S -> item S | null", "[S]:item [S]|null", "the empty word"],
        ["V -> true | null | - V", "[V]:true|null|- [V]", ""],
        ["<s> ::= a<s> | <empty>", "[<s>]:a [<s>]|", ""],
        ["S -> aSb | e", "[S]:a [S] b|e", "the empty word"],
        ["S -> dS | e", "[S]:d [S]|e", ""],
        ["S -> aS / b", "[S]:a [S] / b", "alternatives"],
        ["S -> aS / ε", "[S]:a [S]|", ""],
        ["E -> E/E\nE -> a", "[E]:[E] / [E]|a", ""],
        ["D -> 0 | 1 | ... | 4", "[D]:0|1|2|3|4", ""],
    ]);
}

#[test]
fn a_mark_of_a_comment_is_read_in_one_way() {
    assert_read(&[
        ["S -> aS  # more\nS -> b // the end\nS -> c # last", "[S]:a [S]|b|c", ""],
        ["S -> a # b | #\nS -> id # num", "[S]:a # b|#|id # num", "a terminal"],
        ["S -> a#S | #", "[S]:a # [S]|#", ""],
        ["S -> #one S #two b\nS -> c #six d", "[S]:#one [S] #two b|c #six d", "a terminal"],
        ["/* a\n b */\n% c\n-- d\n; e\n(* f *)\nS -> aS /* more */ | b  -- done", "[S]:a [S]|b", ""],
        ["S -> (* S *) | S // S | S % S | a --", "[S]:(* [S] *)|[S] // [S]|[S] % [S]|a --", ""],
        ["S -> \"# not a comment\" S | '/*'", "[S]:# not a comment [S]|/*", ""],
    ]);
}

#[test]
fn latex_is_read_as_it_prints() {
    let display =
        "\\begin{align*}\nS &\\to 0S_{1}1 \\mid \\varepsilon \\\\\nS_1 &\\rightarrow \\#\n\\end{align*}";
    assert_read(&[
        [display, "[S]:0 [S₁] 1|; [S₁]:#", ""],
        [
            "$$\\begin{aligned}\n(1)\\quad S &\\to aA, \\quad A \\to b\n\\end{aligned}$$",
            "[S]:a [A]; [A]:b",
            "",
        ],
        ["$S \\to \\mathtt{a}S \\;|\\; \\lambda$", "[S]:a [S]|", ""],
        ["\\langle \\text{sum} \\rangle \\to \\{ x", "[<sum>]:{ x", ""],
        ["S -> $S&\\mid\\epsilon", "[S]:$ [S] &|", ""],
    ]);
}

#[test]
fn ebnf_is_expanded_into_named_rules() {
    assert_read(&[
        [
            r#"s ::= "a" ("b" | "c") "d"*"#,
            "[s]:a [s_group] [d_star]; [s_group]:b|c; [d_star]:d [d_star]|",
            "",
        ],
        [
            r#"s = "a", ["b", "c"], {"(" } ;"#,
            "[s]:a [s_opt] [s_star]; [s_opt]:b c|; [s_star]:( [s_star]|",
            "",
        ],
        [
            "s ::= x+ x?\nx ::= 'a'..'b'",
            "[s]:[x] [x_star] [x_opt]; [x]:a|b; [x_star]:[x] [x_star]|; [x_opt]:[x]|",
            "",
        ],
        ["S -> (a|b)*c", "[S]:[S_star] c; [S_star]:a [S_star]|b [S_star]|", ""],
        ["E -> T { + T }\nT -> ( E ) | n", "[E]:[T] [E_star]; [T]:( [E] )|n; [E_star]:+ [T] [E_star]|", ""],
        ["odd one = '1' ;\nany = odd one ;", "[odd_one]:1; [any]:[odd_one]", ""],
        ["<n> ::= [0-7]", "[<n>]:0|1|2|3|4|5|6|7", ""],
    ]);
    assert!(parse("s ::= 'a'*").read_as.unwrap().starts_with("EBNF"));
    assert_eq!(parse("S -> aS | b").read_as, None);
}

#[test]
fn brackets_and_signs_that_are_terminals_stay_so() {
    assert_read(&[
        ["S -> (S)S | [S]S | {S}S | ε", "[S]:( [S] ) [S]|[ [S] ] [S]|{ [S] } [S]|", ""],
        ["E -> E+E | E*E | (E) | 'id'", "[E]:[E] + [E]|[E] * [E]|( [E] )|id", ""],
        ["S -> SS+ | SS* | a", "[S]:[S] [S] +|[S] [S] *|a", ""],
        ["R -> R '|' R | R* | (R) | a", "[R]:[R] | [R]|[R] *|( [R] )|a", ""],
        ["B -> { L } | id [ L ]\nL -> ( | )", "[B]:{ [L] }|id [ [L] ]; [L]:(|)", ""],
        [
            "<e> ::= <e> {(* | /) <e>} | n",
            "[<e>]:[<e>] [<e_star>]|n; [<e_group>]:*|/; [<e_star>]:[<e_group>] [<e>] [<e_star>]|",
            "",
        ],
        ["S -> a* b", "[S]:a* b", "a repetition"],
    ]);
}

#[test]
fn files_for_generators_lose_their_code() {
    let yacc = "%{ int a->b; %}\n%token N PLUS \"+\"\n%start sum\n%%\nterm: N { f('}'); } | %empty\n\
                sum[r]: sum \"+\" term %prec N | PLUS ;\n%%\nint main() {";
    let antlr = "grammar G;\n@header { x; }\ns returns [int v] : a+=ID (',' ID)*? EOF \
                 # Many | COMMA {f();} ;\n\
                 COMMA : ',' ;\nID : [a-z;]+ -> skip ;";
    assert_read(&[
        [yacc, "[sum]:[sum] + [term]|+; [term]:N|", ""],
        [antlr, "[s]:ID [s_star]|,; [s_star]:, ID [s_star]|", ""],
        ["%left '+'\n%%\ne : e '+' e | 'n' ;", "[e]:[e] + [e]|n", "ambiguity"],
        ["e : e '+' N { $$ = $1; } | N ;", "[e]:[e] + N|N", ""],
    ]);
    assert!(parse(yacc).read_as.unwrap().starts_with("a yacc file"));
}

#[test]
fn a_fault_has_its_place() {
    for (source, expected) in [
        ("S -> a\nA = b", "line 2, column 1: this rule has no arrow"),
        ("a B -> b", "line 1, column 1: the first left side starts"),
        ("S \\to a\nS \\to \\frob", "line 2, column 7: `\\frob`"),
        ("s ::= 'a'+ - 'b'", "line 1, column 12: an exception"),
        ("s ::= 'a'{2}", "line 1, column 10: a number of repetitions"),
        ("grammar G;\ns : ~A ;", "line 2, column 5: `~`"),
        ("%%\ns : A { ;", "line 2, column 7: this `{` is never closed"),
    ] {
        let said = Grammar::parse(source, Hints::default()).unwrap_err().one_line();
        assert!(said.starts_with(expected), "{said}");
    }
}

#[test]
fn files_of_keys_are_not_rules() {
    for text in
        ["rules: |\n  S -> a;", "name: a\nregex: b;", "---\nrules: S -> a", "%% note\nstateDiagram", "x = 1"]
    {
        assert!(!recognises(text) && !resembles(text), "{text}");
    }
}
