use crate::formats::Reading;
use crate::testing::{documents, json, json_from};

/// A start `p`, a final state `q`, and these statements.
fn graph(statements: &str) -> String {
    format!("digraph G {{ s [shape=point]; s -> p; q [shape=doublecircle]; {statements} }}")
}

fn labelled(label: &str) -> String {
    graph(&format!("p -> q [label=\"{label}\"]"))
}

fn warnings(source: &str) -> Vec<String> {
    documents(&[source])[0].warnings.clone()
}

fn fault(source: &str) -> String {
    Reading::default().text(source, "").unwrap_err().one_line()
}

/// An empty `warning` is none.
#[track_caller]
fn assert_language(source: &str, expression: &str, warning: &str) {
    assert_eq!(json_from("equivalent", &[source, expression], &[])["holds"], true, "{source}");
    let said = warnings(source).join("\n");
    assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{source}: {said}");
}

#[test]
fn labels_list_their_letters() {
    let cases: [(&str, &[&str]); 20] = [
        (r"a,\nb\l", &["a", "b"]),
        ("a or b", &["a", "b"]),
        ("f(x, 0), [0,1], {p|q}", &["[0,1]", "f(x, 0)", "{p|q}"]),
        ("(, ), a", &["(", ")", "a"]),
        ("a', b'", &["a'", "b'"]),
        ("a,,,b", &[",", "a", "b"]),
        ("' ', a", &[" ", "a"]),
        ("0, ..., 3", &["0", "1", "2", "3"]),
        ("[a-bx0-1]", &["0", "1", "a", "b", "x"]),
        (r"$\varepsilon$", &[]),
        (r"\lambda", &[]),
        (r"\\lambda, \alpha", &["α"]),
        (r"\\e", &[]),
        (r"$a_1$, $\\mathtt{b}$", &["a1", "b"]),
        (r"a \cup b", &["a", "b"]),
        (r"a\nu", &["a", "u"]),
        ("$, a, #", &["#", "$", "a"]),
        (r"\T\H\G", &["pqG"]),
        (r#"a," + "b"#, &["a", "b"]),
        (r"\u0041", &["A"]),
    ];
    for (label, letters) in cases {
        let document = &documents(&[&labelled(label)])[0];
        assert_eq!(document.object.alphabet().names(), letters, "{label}");
        assert_eq!(document.warnings, [""; 0], "{label}");
    }
}

#[test]
fn a_label_with_two_readings_gets_a_warning() {
    for label in ["Σ", r"\Sigma", "0+1", "a*", "(a|b)", "a b", "[^a]", r"\u0020-\u0023", "a (0.5)"] {
        assert!(warnings(&labelled(label))[0].contains("is read as one letter"), "{label}");
    }
    for label in [" ", "a, ,b"] {
        assert_eq!(documents(&[&labelled(label)])[0].object.alphabet().name(0), " ");
        assert!(warnings(&labelled(label))[0].contains("the blank"));
    }
    assert_language(&labelled("<2>a, <1/3>b"), "a+b", "weights are ignored");
    assert!(warnings(&labelled("a/0.5"))[0].contains("for a weight"));
    assert_language(&labelled("a, e"), "a+e", "for the empty word");
    assert_language(&labelled(r"\d"), "d", "as Graphviz draws it");
    assert_language(&labelled("ɛ"), "ε", "U+025B) is read as ε");
    assert!(warnings("aɛ")[0].contains("U+025B) is read as a letter"));
}

#[test]
fn all_dialects_give_one_automaton() {
    for source in [
        r#"digraph { node [shape=doublecircle]; é; node [shape=circle]; s [shape=point]; s -> p;
           p -> é [label="a, b"]; é -> p [label=<&epsilon;>] }"#,
        "/* x */ strict DiGraph \"a b\" {\n# y\n\"\" [shape=none]\n{ node [peripheries=2] 1 }\n\"\" -> \
         0:w\nedge [label=\"a\\nb\"]\n0 -> {1}\n1 -> 0 [label=\"&#949;\"] }",
        "digraph g { rankdir=LR; i, o [style=invis]; i -> x; y -> o; x -> y [label=a]; x -> y [label=b];
         subgraph cluster { y -> x [label=λ] } }",
        r#"digraph FST { 0 [style=bold]; 1 [shape=doublecircle]; 0 -> 1 [label="a:a"]; 0 -> 1 [label="b:b"];
           1 -> 0 [label="<eps>:<eps>"] }"#,
        r#"digraph { start -> p; q [peripheries=2]; q -> p [label="{a,b}", dir=back]; q -> q [label="[a-b]"];
           p -> p [label="a|b"] }"#,
        r#"digraph { in [shape=box, color=white]; in -> "p" + "1"; subgraph f { node [peripheries=2] }
           subgraph f { q } p1 -> q [label=<a<br/>b>, dir=both]; q -> q [label="a,b"] }"#,
    ] {
        assert_language(source, "(a+b)(a+b)*", "");
    }
}

#[test]
fn what_is_not_drawn_as_an_arrow_is_no_transition() {
    for extra in [
        "pad [style=invis]; pad -> q [style=invis]",
        "p -> q [label=b, style=invis]",
        "p -> q [color=transparent]",
        "n [shape=note]; n -> q; p -> n",
        "n [shape=plaintext, label=\"odd\"]; n -> q; p -> n",
        "n [shape=point]; n -> q [arrowhead=none]; p -> n [dir=none]",
    ] {
        assert_language(&graph(&format!("p -> q [label=a]; {extra}")), "a", "");
    }
    let unmarked = "digraph { q [peripheries=2]; p -> q [label=a]; q -> r [style=invis] }";
    assert_language(unmarked, "a", "`p` is read as the start");
    assert_language(&graph("p -> q [label=a]; p -> q [dir=none]"), "a", "a mere line");
    assert_language(&graph("p -> q [label=a, arrowhead=none]"), "a", "has no arrowhead");
    assert_language(&graph("q -> p [label=a, dir=both, arrowhead=none]"), "a", "");
    assert_language("digraph { i, o [shape=point]; p -> i [dir=back]; p -> q [label=a]; q -> o }", "a", "");
}

#[test]
fn graphviz_decides_what_a_statement_does() {
    let twice = graph("p -> q [label=a]; p -> q [label=b]");
    assert_language(&format!("strict {twice}"), "b", "remove `strict`");
    assert_language(&twice.replace("label", "key=k, label"), "b", "different keys");
    assert_language(&graph("p -> q [label=a]; {p} [shape=doublecircle]"), "a", "a group with no shape");
    let named = graph(r#"p [label="in \N"]; p -> q [label=a]"#);
    assert_eq!(documents(&[&named])[0].object.graph().unwrap().name(0), "in p");
}

#[test]
fn bold_marks_a_start_or_an_end() {
    let edges = "p -> q [label=a]; q -> q [label=b]";
    assert_language(&format!("digraph {{ q [style=bold, peripheries=2]; {edges} }}"), "ab*", "the start");
    assert_language(&format!("digraph {{ start -> p; q [style=bold]; {edges} }}"), "ab*", "since it is bold");
    assert_language(&format!("digraph FST {{ q [style=bold, peripheries=2]; {edges} }}"), "b*", "");
}

#[test]
fn outputs_make_a_transducer_and_no_arrows_a_graph() {
    for (statements, word, output) in [
        (r#"p -> p [label="a/1, b/2"]"#, "ab", "12"),
        (r#"p [label="p / x"]; p -> p [label="a,b"]"#, "ab", "xxx"),
        (r#"p [shape=record, label="p|x"]; p -> p [label="a,b"]"#, "ab", "xxx"),
        (r#"p -> p [label="get(k, 1)/put(k,2)"]"#, "get(k, 1)", "put(k,2)"),
        ("p -> p [label=<a | b<br />x / y>]", "b", "x / y"),
        ("p -> p [label=<<table><tr><td>a</td><td>/</td><td>x</td></tr></table>>]", "a", "x"),
    ] {
        let source = format!("digraph {{ start -> p; {statements} }}");
        assert_eq!(json_from("run", &[&source], &[("word", word)])["outputs"], json!([output]), "{source}");
    }
    assert_eq!(json_from("treewidth", &["graph { a -- b -- c -- a; d }"], &[])["width"], 2);
}

#[test]
fn bare_letters_in_a_written_file_stay_letters() {
    let written = "digraph {\n  rankdir=LR;\n  node [shape=circle];\n  \"p\" [shape=doublecircle];\n  start \
                   [shape=point, style=invis];\n  start -> \"p\";\n  \"p\" -> \"p\" [label=\"$x$, (a, \
                   \\\\alpha, b), e\"];\n}\n";
    let document = &documents(&[written])[0];
    assert_eq!(document.object.alphabet().names(), ["$x$", "(a", "\\alpha", "b)", "e"]);
    assert_eq!(document.warnings, [""; 0]);
}

#[test]
fn faults_have_a_place() {
    assert!(
        fault("digraph {\n a -> [label=b] }").contains("line 2, column 7: not valid DOT: expected a name")
    );
    assert!(fault("digraph { é").contains("found the end"));
    assert!(fault(&format!("digraph {}", "{".repeat(9999))).contains("--max-depth"));
    assert!(fault(&labelled(r"\frobnicate")).contains("`\\frobnicate` cannot be read"));
    for label in
        ["a/b,R", "a,ε→A", "0,1,R", "0 -> R", "a;Z/AZ", "a,Z,AZ", "a,ε,A", "a,→", "(a,b,L)", "a, push(A)"]
    {
        assert!(fault(&labelled(label)).contains("a stack or a tape"), "{label}");
    }
}
