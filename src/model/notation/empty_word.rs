//! Letters that some books and programs write for the empty word.

use super::Doubt;

/// Spelt out in any case, these are seldom meant as a symbol.
const NAMES: [&str; 7] = ["eps", "epsilon", "lambda", "<eps>", "<epsilon>", "@epsilon", "varepsilon"];

/// A doubt about the first of `letters` that may stand for ε. `declaration` says how to confirm it as a
/// letter.
pub fn doubt_about_empty_word(letters: &[String], declaration: &str) -> Option<Doubt> {
    // Beside the a and b or the 0 and 1 of an exercise, `e` is the odd one out; in a lexer's letters it is
    // not.
    let is_of_an_exercise =
        |letter: &str| letter.chars().all(|character| "abcxyz012ABCXYZS()[]#$⊥₀'".contains(character));
    let is_suspect = |letter: &&String| match letter.as_str() {
        "e" | "E" | "&" => {
            letters.len() > 1 && letters.iter().all(|other| other == *letter || is_of_an_exercise(other))
        }
        name => NAMES.contains(&name.to_lowercase().as_str()),
    };
    let suspect = letters.iter().find(is_suspect)?;
    Some(Doubt::new(suspect, "a letter").or("the empty word", "write ε or eps").confirmed_by(declaration))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Alphabet;

    #[test]
    fn e_is_doubted_only_where_it_is_the_odd_one_out() {
        let is_doubted = |letters| doubt_about_empty_word(Alphabet::parse(letters).names(), "").is_some();
        assert_eq!(["abe", "01e", "a,Lambda"].map(is_doubted), [true; 3]);
        assert_eq!(["abcde", "helo", "0123456789.e", "e"].map(is_doubted), [false; 4]);
    }
}
