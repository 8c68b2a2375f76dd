use crate::model::Syntax;
use crate::testing::*;

#[test]
fn a_programmers_shorthands_work_or_are_refused() {
    let lexer = |token: &str| format!("kind: lexer\ntokens: [[t, '{token}']]");
    for (token, text) in
        [(r"\d+\.[\d_]", "12._"), (r"\w\s\S\x41\x2a", "_\t-A*"), (r"\$|$x", "$"), (r"a\s{2}", "a \t")]
    {
        assert_eq!(json_from("lex", &[&lexer(token)], &[("text", text)])["tokens"], json!([["t", text]]));
    }
    for token in [r"\bif", "^a", "#.*$", "a$|b"] {
        assert!(
            crate::formats::Reading::default()
                .text(&lexer(token), "")
                .unwrap_err()
                .cause
                .contains("a token has no")
        );
    }
}

#[test]
fn bertrands_two_principles() {
    let found = json_from("lex", &["example:c-lexer"], &[("text", "int int2=12;")]);
    assert_eq!(
        found["tokens"],
        json!([
            ["int", "int"],
            ["space", " "],
            ["id", "int2"],
            ["equals", "="],
            ["number", "12"],
            ["end", ";"]
        ])
    );
}

#[test]
fn text_that_no_token_matches_gets_its_position() {
    let outcome = outcome_from("naive-lex", &["example:c-lexer"], &[("text", "a\nb é")]);
    assert_eq!(
        (outcome.verdict, &(outcome.fields)()["position"]),
        (Some(crate::job::Verdict::No(crate::job::Claim::Accepted)), &json!(5))
    );
    assert!((outcome.text)().contains("position 5 (line 2, column 3)"));
}

#[test]
fn only_the_naive_way_is_quadratic() {
    let text = "a".repeat(200);
    let steps = |name| steps_from(name, &["example:never-a-b"], &[("text", &text)]);
    assert!(steps("naive-lex") > 200 * 200 / 2 && steps("lex") < 3 * 200);
}

/// The longest non-empty prefix that is in one of the languages, and the first of those that has it.
fn longest_match<'t>(languages: &[Vec<String>], text: &'t str) -> Option<(&'t str, usize)> {
    (1..=text.len()).rev().map(|end| &text[..end]).find_map(|prefix| {
        let rule = languages.iter().position(|words| words.iter().any(|word| word == prefix))?;
        Some((prefix, rule))
    })
}

#[test]
fn both_agree_with_trying_each_length() {
    for_all((prop::collection::vec(expressions(true), 1..4), "[ab]{0,6}"), |(mut tokens, text)| {
        for regex in &mut tokens {
            regex.syntax = Syntax::Posix;
        }
        let rules: Vec<_> =
            tokens.iter().enumerate().map(|(index, regex)| [index.to_string(), regex.text()]).collect();
        let lexer = json!({ "kind": "lexer", "tokens": rules }).to_string();
        let languages: Vec<_> = tokens.iter().map(denoted).collect();
        let mut rest = text.as_str();
        let mut expected = Vec::new();
        while let Some((prefix, rule)) = longest_match(&languages, rest) {
            expected.push([rule.to_string(), prefix.into()]);
            rest = &rest[prefix.len()..];
        }
        for name in ["lex", "naive-lex"] {
            let found = json_from(name, &[&lexer], &[("text", &text)]);
            assert_eq!(found["tokens"], json!(expected));
            assert_eq!(found["accepted"], rest.is_empty());
        }
    });
}

#[test]
fn nothing_is_promised_after_a_token_that_cannot_grow_or_after_the_text() {
    let told = |name, text| sentences(name, &["example:c-lexer"], &[("text", text)]).join("\n");
    assert!(told("naive-lex", "ab").contains("A longer token may follow"));
    assert!(!told("naive-lex", "=a").contains("A longer token may follow"));
    assert!(told("lex", "a").contains("a as id. It ends the text."));
}
