use crate::formats::Reading;
use crate::report::figure::{Figure, tikz};
use crate::testing::{documents, json, json_from};

const STATES: &str = r"\node[state, initial] (p) {$q_0$}; \node[state, accepting, right of=p] (q) {$q_1$};";

fn picture(body: &str) -> String {
    format!("\\begin{{tikzpicture}}[auto]\n{body}\n\\end{{tikzpicture}}\n")
}

fn with_states(paths: &str) -> String {
    picture(&format!("{STATES}\n{paths}"))
}

fn fault(source: &str) -> String {
    Reading::default().text(source, "").unwrap_err().one_line()
}

#[track_caller]
fn assert_language(source: &str, expression: &str) {
    assert_eq!(json_from("equivalent", &[source, expression], &[])["holds"], true, "{source}");
    assert_eq!(documents(&[source])[0].warnings, [""; 0], "{source}");
}

#[test]
fn paths_are_drawn_in_many_ways() {
    for paths in [
        r"\path[->] (p) edge [loop above] node {$a$} ( ) edge node [swap] {b} (q);",
        r"\draw (p) edge[loop below] node{a} (q) (p) edge node{\texttt{b}} (q); % (q) edge node {a} (p)",
        r"\draw[->] (p) to[out=60, in=120] node {a} (p) -- (q) node[midway, above] {b};",
        r"\draw[<-] (q.west) to node {b} (p.30); \draw (p) edge[loop left] (p) node {a};",
        r#"\path (p) edge["$b$"'] (q) edge[loop, edge label=a] ();"#,
        r"\draw[-{Stealth[round]}] (p) -- ++(0,1) -| node {b} (q); \path (p) edge node {a} ();",
        r"\draw[->] (p) .. controls +(1,1) and (2,1) .. node {b} (q); \path<2-> (p) edge node {a} (p);",
        r"\foreach \to/\letter in {p/a, q/b} \path (p) edge node {$\letter$} (\to);",
        r"\begin{scope}[latex-] \path (q) edge node {b} (p); \end{scope} \path (p) edge node {a} ();",
        r"\path (p) edge node {a} () edge node {b} (q) edge[draw=none] node {c} (q);
          \node (n) at (1,2) {odd}; \draw[->] (n) -- (q) (p) -- (n); \draw[dashed] (p) -- (q);",
    ] {
        assert_language(&with_states(paths), "a*b");
    }
}

#[test]
fn states_are_marked_in_many_ways() {
    for states in [
        r"\node (p) [initial above, state] {}; \node at (2,0) [state, double] (q) {};",
        r"\node[state] (p) {}; \node[state, initial text=] (q) {}; \draw[<-] (p) -- node {start} ++(-1,0);
          \draw[->] (q) -- +(1,0);",
        r"\tikzset{end/.style={ring, double}, ring/.style={circle, draw}} \node (i) {};
          \node[ring] (p) {1}; \node[end] (q) {2}; \draw[->] (i) -- (p);",
        r"\path (0,0) node[state, initial] (p) {} (2,0) node[state, accepting by arrow, name=q] {};",
    ] {
        assert_language(&picture(&format!(r"{states} \path (p) edge node {{a}} (q);")), "a");
    }
    assert_language(&format!(r"{STATES} \path (p) edge node {{a}} (q);"), "a");
}

#[test]
fn a_document_gives_its_definitions_and_its_first_automaton() {
    let preamble = r"\documentclass{article} \newcommand{\sym}[1]{\mathtt{#1}} \def\none{\varepsilon}
        \tikzstyle{back}=[<-] \begin{document} Question: which words? 50\% of marks.";
    let figure = picture(r"\draw (0,0) -- (1,1); \node {x} child {node {y}};");
    let automaton = with_states(r"\path (q) edge[back] node[align=left] {$\sym0, \none$ \\ $\sym{1}$} (p);");
    let document = format!("{preamble}\n{figure}{automaton}");
    assert_language(&document, "0+1+ε");
    let warnings = &documents(&[&(document + &with_states(""))])[0].warnings;
    assert!(warnings[0].contains("of 2 pictures of automata, the first (line 6)"), "{warnings:?}");
}

#[test]
fn a_range_draws_a_row_of_states() {
    let body = r"\foreach \i in {0,...,3} { \node[state] (s\i) at (\i,0) {$\i$}; }
        \node[state, accepting] (s4) {4}; \draw[<-] (s0) -- +(-1,0);
        \foreach \i/\j in {0/1,1/2,2/3,3/4} { \path (s\i) edge node {a} (s\j); }";
    assert_language(&picture(body), "aaaa");
}

#[test]
fn outputs_make_a_transducer() {
    for body in [
        r"\node[state, initial] (p) {}; \path (p) edge node {$a/x$ \\ $b \\ / x$} ();",
        r"\node[state with output, initial] (p) {$p$ \nodepart{lower} $x$}; \path (p) edge node {a,b} ();",
    ] {
        let word = if body.contains("nodepart") { "b" } else { "ab" };
        assert_eq!(json_from("run", &[&picture(body)], &[("word", word)])["outputs"], json!(["xx"]));
    }
}

#[test]
fn an_exported_automaton_is_read_back() {
    let source = r#"digraph { start -> p; q [shape=doublecircle]; p -> q [label="a, ',', $, ε, '|', e"];
        q -> q [label="α, _"] }"#;
    let exported = tikz(&Figure::of_object(&documents(&[source])[0].object).unwrap());
    assert_language(&exported, source);
}

#[test]
fn an_export_with_labels_as_text_is_read_back() {
    let exported = r"\begin{tikzpicture}[x=1pt, y=-1pt, auto, ->, >=stealth, initial text=]
        \node[state, initial] (q0) at (0, 0) {p}; \node[state, accepting] (q1) at (90, 0) {q};
        \path (q0) edge[] node[pos=.42, inner sep=2pt] {a{,} $|${}{,} $\varepsilon${}} (q1);
        \end{tikzpicture}";
    let source = r#"digraph { start -> p; q [shape=doublecircle]; p -> q [label="a, '|', ε"] }"#;
    assert_language(exported, source);
}

#[test]
fn an_exported_letter_that_would_come_back_as_another_is_refused() {
    for letter in ["a₁", "a²", "a*"] {
        let source = format!("initial: p\nfinal: q\nalphabet: [{letter}]\ntransitions: [[p, {letter}, q]]");
        let exported = tikz(&Figure::of_object(&documents(&[&source])[0].object).unwrap());
        assert!(fault(&exported).contains("this picture from nerode"), "{letter}");
    }
}

#[test]
fn an_export_of_what_is_no_automaton_is_refused() {
    for example in ["anbn-pushdown", "binary-increment", "one-counter", "petersen"] {
        let object = &documents(&[&format!("example:{example}")])[0].object;
        let exported = tikz(&Figure::of_object(object).unwrap());
        assert!(fault(&exported).contains("this picture from nerode"), "{example}");
    }
}

#[test]
fn what_cannot_be_honoured_is_named() {
    let labelled = |label: &str| with_states(&format!(r"\path (p) edge node {{{label}}} (q);"));
    for label in [r"$a, \varepsilon \to \$$", r"$0 \rightarrow \sqcup, R$", "$a, Z_0 / A Z_0$", r"a|b|$\to$"]
    {
        assert!(fault(&labelled(label)).contains("a stack or a tape"), "{label}");
    }
    for (source, expected) in [
        (labelled(r"$\overline{a}$"), "line 3, column 11: `\\overline` cannot be read"),
        (with_states(r"\path (p) edge node {a} (r);"), "no node before this edge is named `r`"),
        (with_states(r"\path (p) edge node {a} (q) \path (q) edge (p);"), "end it with `;`"),
        (with_states(r"\def\again{\again} \again"), "defined by itself"),
        (with_states(r"\foreach \i in {1,...,999999999} {}"), "--max-states"),
        (with_states(r"\node (d) {$\cdots$}; \path (p) edge node {a} (d);"), "left out"),
        (picture(r"\draw [black] (10,-20) circle (3); \draw (10,-20) node {$p$};"), "Evan Wallace"),
    ] {
        assert!(fault(&source).contains(expected), "{}", fault(&source));
    }
}

#[test]
fn a_macro_or_an_environment_may_hold_the_picture() {
    let macros = r"\newcommand{\figure}[2][auto]{\begin{tikzpicture}[#1] #2 \end{tikzpicture}}
        \newcommand{\link}[3]{\draw[->] (#1) to node {#2} (#3);}
        \newenvironment{machine}{\begin{tikzpicture}}{\end{tikzpicture}}";
    assert_language(&format!(r"{macros} \figure{{ {STATES} \link{{p}}{{a}}{{q}} }}"), "a");
    assert_language(&format!(r"{macros} \begin{{machine}} {STATES} \link pbq \end{{machine}}"), "b");
}

#[test]
fn doubtful_pictures_get_a_warning() {
    for (paths, expected) in [
        (r"\path (p) edge node {$\left\langle 2\right\rangle a$} (q);", "weights are ignored"),
        (r"\path (p) edge node {$e$} (q) edge node {0} ();", "for the empty word"),
        (r"\path (p) edge node {$a, b, ab$} (q);", "for a word"),
        (r"\link{p}{a}{q}", "put its definition above"),
        (r"\node[state] (q) {};", "drawn again"),
    ] {
        let warnings = &documents(&[&with_states(paths)])[0].warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(expected), "{paths}: {warnings:?}");
    }
}
