use crate::formats::Reading;
use crate::testing::{json, json_from};

fn parse(source: &str) -> String {
    format!(
        "{:?}",
        Reading::default()
            .text(source, "csv")
            .unwrap_or_else(|error| panic!("{}\n{source}", error.one_line()))
            .object
    )
}

#[test]
fn all_shapes_give_one_automaton() {
    let expected = parse("initial: p\nfinal: q\ntransitions: {p: {a: [p, q], b: p}, q: {ε: p}}");
    for source in [
        "δ,a,b,ε\n→p,\"{p,q}\",p,-\n*q,∅,,p",
        "Exercise 2, part 1\n\nstate,a,b,eps\n-> p , {p, q} , p ,\n,,,\n* q,,,p\nThe star marks a final \
         state",
        ",state,a,b,ε\n,-,-,-,-\n→,p,\"p,q\",p,-\n*,q,-,-,p",
        "My NFA;;;;\n;State;a;b;λ\n→;p;p,q;p;\n*;q;;;p",
        "\ta\tb\tε\n->p\tp q\tp\nq*\t\t\tp",
        "# Table: one\n\nSome text.\n\n| δ | a | b | ε |\n|---|:-:|---|---|\n| → **p** | {p,q} | `p` | ∅ \
         |\n| \\*q | – | – | p |",
        "      a    b  ε\n→  p  p,q  p  –\n*  q  –    –  p",
        "state,a,b,ε,Final\n>p,\"p,q\",p,,no\nq,,,p,yes",
        "| | a | b | ε |\n|-|:-:|-|-|\n| →p | p,q | p | |\n| *q | | | p |",
        "State;Input = a;Input = b;ε;Notes\n→p;p,q;p;;start here\n*q;;;p;done",
        "a;b;ε;State\np,q;p;;→p\n;;p;*q",
        ";→p;*q\na;p,q;\nb;p;\nε;;p",
        "Present state;Next state for input a;δ(q, b);Λ\np (start);[p, q];p;Φ\nq (F);N/A;φ;p",
        "> | | x='a' | On b | Epsilon |\n> |-|-|-|-|\n> | $\\to$ $p$ | $\\{p,q\\}$ | p | $\\phi$ |\n> | \
         $q^*$ | | | $p$ |",
        "state,a,b,\"ε\n\"\r\n->p,\"p\r\nq\",p\r\n*q,,,p",
        "|δ|a|b|ε|\n|-|-|-|-|\n|⟹ p|p<br>q|p|{ }|\n|★ q|none|{∅}|p|",
        "$\\delta$,$a$,$\\mathtt{b}$,$\\varepsilon$\n$\\rightarrow p$,\"$\\{p, \
         q\\}$\",p,$\\varnothing$\n$\\star q$,,,$\\\\{p\\\\}$",
        "\\begin{tabular}{r|ccc}\n & $a$ & $b$ & $\\lambda$ \\\\ \\hline\n$\\to p$ & $p,q$ & $p$ & \
         \\\\\n$q^{*}$ & & & $p$\n\\end{tabular}",
        "État;a;b;ε;Terminal\n→p;p ou q;p;;non\nq;;;p;oui",
        "From | a | b | ε\n→p | p,q | p | -\n*q | - | - | p",
        "| Current State | Input | Next State |\n|-|-|-|\n|→p|a|p, q|\n| |b|p|\n|*q|ε|p|\n|q|a|∅|",
        "Mon automate\nÉtat d'arrivée;Symbole lu;État de départ\np;a, b;→p\n*q;a;p\np;ε;q",
        "src,dst,label,notes\np,p,a-b,\np,q,a,\nq,p,,back\nInitial state: p\nFinal states: {q}",
        "Start state  Symbol  End state\n-> p  a,b  p\np  a  * q\nq  λ  p",
        "from_state\tinput\tto_state\tinitial\tfinal\np\ta|b\tp\tyes\tno\np\ta\tq\t\t\nq\teps\tp\tno\tyes",
    ] {
        assert_eq!(parse(source), expected, "{source}");
    }
}

#[test]
fn a_cell_that_names_a_row_is_one_state() {
    assert_eq!(
        parse(";a\n→{p};{q, p}\n*{p,q};{p}"),
        parse("initial: '{p}'\nfinal: '{p,q}'\ntransitions: [['{p}', a, '{p,q}'], ['{p,q}', a, '{p}']]")
    );
}

#[test]
fn faults_have_a_line() {
    for (source, expected) in [
        (",a\n→p,p\np,p", "line 3, column 1: the state `p` has two rows"),
        ("from,read,write,to\n→p,a,b,p", "line 1, column 1: this is a list of moves"),
        ("from,symbol,to\n,a,p", "line 2, column 1: this row has no state"),
        ("from,transition,to\np,\"a, Z → AZ\",p", "line 2, column 1: this is a list of moves"),
        (",a\n→p,p/0", "line 2, column 1: this is a Mealy machine's table"),
        (",a\n→p,p,q", "line 2, column 1: this row has 3 cells"),
        (";a\n→p;(p,a,R)", "line 2, column 1: this is a Turing machine's table"),
        ("||a|\n|-|-|\n|→p|p|\n\n||a|\n|-|-|\n|→q|q|", "line 6, column 1: a second table"),
    ] {
        let fault = Reading::default().text(source, "").unwrap_err().one_line();
        assert!(fault.starts_with(expected), "{fault}");
    }
}

#[test]
fn a_subscript_may_be_spelt_in_several_ways() {
    assert_eq!(
        parse("|δ|a|\n|-|-|\n|$\\to q_{0}$|q₁|\n|*$q_1$|{$q_{\\text{0}}$, q<sub>1</sub>}|"),
        parse("initial: q_0\nfinal: q_1\ntransitions: {q_0: {a: q_1}, q_1: {a: [q_0, q_1]}}")
    );
}

#[test]
fn a_list_with_outputs_is_a_mealy_machine_and_its_start_is_a_stated_guess() {
    let source = "State,Input,Next state,Output\np,a,q,1\nq,a,p,0";
    assert_eq!(json_from("run", &[source], &[("word", "aaa")])["outputs"], json!(["101"]));
    let warnings = Reading::default().text(source, "").unwrap().warnings;
    assert!(warnings[0].starts_with("`p` is read as the initial state"));
}

#[test]
fn a_list_may_name_its_states_in_words() {
    assert_eq!(
        parse("from;on;to\n→Idle (00);a;Idle\nIdle (00);b;*Wide awake"),
        parse(
            "initial: Idle (00)\nfinal: Wide awake\ntransitions: {Idle (00): {a: Idle (00), b: Wide awake}}"
        )
    );
}

#[test]
fn a_letter_that_may_be_more_or_less_than_one_is_doubted() {
    for letter in ["e", "Σ", "other", "\\foo"] {
        let document = Reading::default().text(&format!("δ,a,{letter}\n→*p,p,p"), "").unwrap();
        assert!(document.warnings[0].starts_with(&format!("`{letter}` is read as")), "{letter}");
    }
}
