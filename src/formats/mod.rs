//! Reading and writing files: one module for each format, and `detect` to find out which applies.

mod att;
mod automatarium;
mod decode;
mod detect;
pub mod disk;
mod dot;
mod drawn;
mod edges;
pub mod examples;
mod expression;
pub mod figure;
mod foreign;
mod fsm_designer;
pub mod input;
mod jflap;
pub mod json;
mod json_fields;
mod lookalikes;
pub mod markup;
mod mata;
mod mermaid;
mod native;
mod pace;
mod rules;
mod sketch;
mod table;
mod tikz;
mod timbuk;
mod title;
pub mod tree;
mod turing_io;
mod turing_programs;
pub mod yaml;

pub use decode::normalise;
pub use disk::Disk;
pub use input::{Input, Reading};

use crate::model::{Document, Error, Object, Result};

/// The formats that an object can be saved in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileFormat {
    Yaml,
    Json,
    Att,
    /// `Att`, with ε and the blank spelt as foma reads them.
    Foma,
    /// A grammar's bare rules.
    Cfg,
    /// PACE graphs and decompositions.
    Gr,
    Td,
    Jff,
    Dot,
    Mermaid,
    Csv,
    /// Pictures, which cannot be read.
    Tikz,
    Svg,
}

impl FileFormat {
    /// A name that promises another format is refused, rather than given YAML.
    pub fn of(path: &std::path::Path) -> Result<Self> {
        match input::extension(path).as_str() {
            "json" => Ok(Self::Json),
            "att" => Ok(Self::Att),
            "cfg" => Ok(Self::Cfg),
            "gr" => Ok(Self::Gr),
            "td" => Ok(Self::Td),
            "jff" => Ok(Self::Jff),
            "dot" | "gv" => Ok(Self::Dot),
            "mmd" | "mermaid" => Ok(Self::Mermaid),
            "csv" => Ok(Self::Csv),
            "tex" | "tikz" => Ok(Self::Tikz),
            "svg" => Ok(Self::Svg),
            "" | "yaml" | "yml" | "txt" => Ok(Self::Yaml),
            other => Err(Error::bad(format!("nerode cannot write .{other} files")).cure(
                "end the name in .yaml, .json, .jff, .dot, .mmd, .csv, .att, .cfg, .gr, .td, .tex \
                 or .svg",
            )),
        }
    }

    /// The text, and warnings about what the format could not hold.
    pub fn write(self, document: &Document, ascii: bool) -> Result<(String, Vec<String>)> {
        let unfit = || {
            let name = match self {
                Self::Foma => "att".into(),
                Self::Mermaid => "mmd".into(),
                other => format!("{other:?}").to_lowercase(),
            };
            Error::bad(format!("the .{name} format cannot hold {}", document.object.describe()))
                .cure("use YAML or JSON")
        };
        let figure = || {
            figure::diagram_of(&document.object).map(|diagram| figure::Figure::of(&diagram)).ok_or_else(unfit)
        };
        let lookalike =
            document.object.alphabet().names().iter().find(|letter| crate::model::is_epsilon(letter));
        let lookalikes = Vec::from_iter(
            lookalike.map(|letter| format!("the letter `{letter}` will be read back as the empty word")),
        );
        match (self, &document.object) {
            (Self::Yaml, _) => Ok((yaml::write(document, ascii), lookalikes)),
            (Self::Json, _) => Ok((json::line(&json::fields(document).into(), ascii), lookalikes)),
            (Self::Att, Object::Automaton(automaton)) => att::write(automaton, att::Dialect::OpenFst),
            (Self::Foma, Object::Automaton(automaton)) => att::write(automaton, att::Dialect::Foma),
            (Self::Mermaid, object) => mermaid::write(object, ascii).ok_or_else(unfit),
            (Self::Cfg, Object::Grammar(grammar)) => Ok((grammar.text(), Vec::new())),
            (Self::Gr, Object::Graph(graph)) => Ok(pace::write_graph(graph)),
            (Self::Td, Object::Decomposition(decomposition)) => Ok(pace::write_decomposition(decomposition)),
            (Self::Jff, object) => jflap::write(object, ascii),
            (Self::Dot, object) => dot::write(object, ascii).ok_or_else(unfit),
            (Self::Csv, object) => table::write(object, ascii).ok_or_else(unfit)?,
            (Self::Svg, _) => Ok((figure::svg(&figure()?, ascii), Vec::new())),
            (Self::Tikz, _) => {
                let (start, picture, end) =
                    (figure::LATEX_START, figure::tikz(&figure()?), figure::LATEX_END);
                Ok((format!("{start}\\pagestyle{{empty}}\n\\fitted{{%\n{picture}}}\n{end}"), Vec::new()))
            }
            _ => Err(unfit()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;
    use crate::model::{Alphabet, Names, Syntax};

    fn reread(object: Object, format: FileFormat, ascii: bool) -> Object {
        let (text, _) = format.write(&Document::of(object), ascii).unwrap();
        assert!(!text.contains('\x1b') && (text.is_ascii() || !ascii), "{text}");
        Reading::default()
            .text(&text, "")
            .unwrap_or_else(|error| panic!("{}\n{text}", error.one_line()))
            .object
    }

    const AWKWARD: [&str; 16] = [
        "01", "no", "null", "~", "1e3", "a, b", "{p}", "# x", "é", "😀", "\"", "\\", "\x1b[2J", " ", "*a",
        "q: r",
    ];

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn automata_with_awkward_names_read_back(shape in nfas(), names in Just(AWKWARD).prop_shuffle(), ascii: bool) {
            let (alphabet, states) = (Alphabet::new(names[5..7].to_vec()), Names::listed(names[..shape.len()].iter().map(|&name| name.into()).collect()));
            let written = Object::Automaton(Automaton::new(alphabet, states, shape.initial.clone(), shape.finals.ones(), shape.transitions()));
            for format in [FileFormat::Yaml, FileFormat::Json] {
                prop_assert_eq!(format!("{:?}", reread(written.clone(), format, ascii)), format!("{written:?}"));
            }
        }

        #[test]
        fn other_programs_formats_keep_an_automaton_or_say_what_they_lose(shape in nfas(), names in Just(AWKWARD).prop_shuffle(), letters in Just(["a", "b", "<", "\"", ",", "é", "/", "'", "*", "\\", "&", "="]).prop_shuffle()) {
            let states = Names::listed(names[..shape.len()].iter().map(|&name| name.into()).collect());
            let written = Automaton::new(Alphabet::new(letters[..2].to_vec()), states, shape.initial.clone(), shape.finals.ones(), shape.transitions());
            for format in [FileFormat::Jff, FileFormat::Dot, FileFormat::Csv, FileFormat::Mermaid] {
                let (text, losses) = match format.write(&Document::of(Object::Automaton(written.clone())), false) {
                    Ok(printed) => printed,
                    Err(error) => {
                        prop_assert!(error.cause.contains("control character") || written.names.len() == 0, "{}", error.one_line());
                        continue;
                    }
                };
                let reading = Reading { alphabet: written.alphabet.clone(), ..Reading::default() };
                let Object::Automaton(read) = reading.text(&text, "").unwrap().object else { panic!("not an automaton: {text}") };
                prop_assert!(!text.contains('\x1b'));
                prop_assert_eq!(&outcome_of("equivalent", vec![Object::Automaton(read.clone()), Object::Automaton(written.clone())], &[]).verdict, &Some(("holds", true)), "{}", text);
                if losses.is_empty() {
                    prop_assert_eq!(format!("{read:?}"), format!("{written:?}"), "{}", text);
                }
            }
        }

        #[test]
        fn att_keeps_the_language(input in nfas()) {
            let Object::Automaton(read) = reread(Object::Automaton(input.clone()), FileFormat::Att, true) else { panic!("not an automaton") };
            prop_assert_eq!(language(&read), language(&input));
        }

        #[test]
        fn expressions_read_back_in_both_notations(mut regex in expressions(true), is_posix: bool, ascii: bool) {
            regex.syntax = if is_posix { Syntax::Posix } else { Syntax::Course };
            let Object::Regex(read) = reread(Object::Regex(regex.clone()), FileFormat::Yaml, ascii) else { panic!("not an expression") };
            prop_assert_eq!(denoted(&read), denoted(&regex));
        }
    }

    #[test]
    fn a_transducer_and_a_graph_read_back_from_dot_and_a_mere_picture_is_refused() {
        let example = |name| Reading::default().example(name).unwrap().document.object;
        for name in ["increment", "house"] {
            let [read, written] = [reread(example(name), FileFormat::Dot, true), example(name)]
                .map(|object| json::fields(&Document::of(object)));
            assert_eq!(read, written);
        }
        let picture = FileFormat::Dot.write(&Document::of(example("even-palindromes")), false).unwrap().0;
        assert!(
            Reading::default()
                .text(&picture, "")
                .unwrap_err()
                .cause
                .starts_with("this is only a picture of a pushdown")
        );
    }

    #[test]
    fn every_example_opens_without_a_warning() {
        let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/examples")).unwrap();
        for name in files
            .map(|file| file.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned())
            .chain(examples::names())
        {
            let document = Reading::default().example(&name).unwrap().document;
            assert!(
                document.warnings.is_empty() && document.description.is_some(),
                "{name}: {:?}",
                document.warnings
            );
        }
    }
}
