use crate::formats::json::fields;
use crate::formats::{FileFormat, Reading, Written};
use crate::model::{Alphabet, Document};
use crate::testing::{for_all, json, json_from, prop};

fn read(text: &str, letters: &[&str]) -> Document {
    let reading = Reading { alphabet: Alphabet::new(letters.to_vec()), ..Reading::default() };
    reading.text(text, "att").unwrap()
}

#[test]
fn zero_is_doubtful_only_among_label_numbers() {
    let numbered = "0\t1\t0\t0\n1\t2\t7\t7\n2\n";
    assert!(read(numbered, &[]).warnings[0].starts_with("`0` is read as a letter; for OpenFst's ε"));
    assert!(read(numbered, &["0"]).warnings.is_empty());
    for plain in ["0 0 0\n0 1 1\n1", "0 1 0\n1 2 a\n2", "0 1 0\n1 2 7\n2 0 <eps>\n2"] {
        assert_eq!(read(plain, &[]).warnings, [""; 0], "{plain}");
    }
    let Written { text: written, losses } = FileFormat::Att.write(&read(numbered, &[]), false).unwrap();
    assert!(losses[0].starts_with("fstcompile takes the letter `0` for ε"));
    assert_eq!(read(&written, &[]).warnings, [""; 0]);
}

#[test]
fn a_blank_between_tabs_is_a_letter_and_each_dialect_has_its_spellings() {
    let foma = "0\t1\t \t \n1\t2\t@0@\t@0@\n2\n";
    let document = Reading::default().text(foma, "").unwrap();
    assert_eq!(document.object.alphabet().names(), [" "]);
    assert_eq!(FileFormat::Foma.write(&document, false).unwrap().text, foma);
    assert_eq!(fields(&read(&foma.replace('\n', "  \r\n"), &[])), fields(&document));
    let openfst = FileFormat::Att.write(&document, false).unwrap().text;
    assert_eq!(openfst, "0\t1\t@_SPACE_@\t@_SPACE_@\n1\t2\t<eps>\t<eps>\n2\n");
    assert_eq!(read("0\t1\tNew York\tNew York\n1", &[]).object.alphabet().names(), ["New York"]);
}

#[test]
fn the_identity_symbol_is_each_letter_that_the_file_does_not_name() {
    let text = "0 1 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@\n1 2 a a\n2";
    assert_eq!(fields(&read(text, &["a", "b", "c"])), fields(&read("0 1 b\n0 1 c\n1 2 a\n2", &[])));
    assert!(read(text, &[]).warnings[0].ends_with("give them with --alphabet"));
}

#[test]
fn no_output_is_dropped_in_silence() {
    assert!(read("0 1 1 1\n1 2 2 0\n2", &[]).warnings[0].starts_with("line 2: `0` is read as a weight"));
    assert!(read("0 1 1 2 0.5\n1", &[]).warnings[0].starts_with("line 1: `2` is read as an output"));
    for (text, cause) in [
        ("0 1 a @0@\n1", "column 7: this line reads `a` but writes `@0@`"),
        ("0 1 a nan\n1", "writes `nan`"),
        ("0 1 @P.case.up@\n1", "column 5: a flag diacritic cannot be read"),
        ("0 1 a\n1\n--\n0 1 b\n1", "line 3, column 1: a second automaton"),
    ] {
        let said = Reading::default().text(text, "att").unwrap_err().one_line();
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn an_infinite_weight_takes_a_transition_away() {
    assert_eq!(json_from("words", &["0 1 a a Infinity\n0 1 b b\n1"], &[])["words"], json!(["b"]));
}

#[test]
fn plain_lines_are_read_as_padded_ones_are() {
    let line = "[0-9]{1,10}([ \t][0-9]{1,10}[ \t](a|a a|é\té|x27 x27|1 12|a 0[.]5|<eps>\t<eps>))?\n";
    for_all(prop::collection::vec(line, 0..8), |lines| {
        let plain = format!("0 1 a\n{}", lines.concat());
        let [plain, padded] = [plain.clone(), plain.replace('\n', "\t\n")].map(|text| read(&text, &[]));
        assert_eq!((fields(&plain), &plain.warnings), (fields(&padded), &padded.warnings));
    });
}
