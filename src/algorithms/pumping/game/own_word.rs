//! The word that the user attacks with, and the bars that mark it.

use super::candidates::LONGEST_WORD;
use super::lemma::{Attack, Lemma};
use super::strategy::Referee;
use crate::engine::Trace;
use crate::job::Job;
use crate::job::options::PLAYED_WORD;
use crate::model::{Alphabet, Error, Result, prose};

const BAR: &str = "|";
const LONGEST_QUOTED: usize = 30;

/// What stands between the bars, with its powers written out.
fn typed_blocks(job: &Job, referee: &Referee, trace: &mut Trace) -> Result<Vec<String>> {
    let alphabet = &referee.language.alphabet;
    let has_bars = referee.lemma.has_marks() && alphabet.find(BAR).is_none();
    let is_shipped = referee.language.as_shipped().is_some();
    let known = if is_shipped { &Alphabet::default() } else { alphabet };
    job.read(PLAYED_WORD, known, trace, |reader, typed| {
        let blocks = if has_bars { typed.split(BAR).collect() } else { vec![typed] };
        let read = |block: &str| match block {
            _ if !alphabet.read(block).has_foreign_letter() => Ok(block.to_owned()),
            _ if is_shipped => reader.of_characters(block),
            _ => reader.over_alphabet(block),
        };
        blocks.into_iter().map(read).collect()
    })
}

/// A word of L that the user has typed. Its cuts are where its bars were.
pub struct OwnWord {
    attack: Attack,
    quoted: String,
}

/// None if there is none. This comes before any search, so that a wrong word is refused at once.
pub fn read(job: &Job, referee: &mut Referee, trace: &mut Trace) -> Result<Option<OwnWord>> {
    let blocks = typed_blocks(job, referee, trace)?;
    let mut attack = Attack::default();
    for block in &blocks {
        attack.word.extend(referee.language.alphabet.read(block.trim()).letters);
        attack.cuts.push(attack.word.len());
    }
    // No bar follows the last block.
    attack.cuts.pop();
    if attack == Attack::default() {
        return Ok(None);
    }
    let own = OwnWord { attack, quoted: prose::clipped(blocks.join(BAR).trim(), LONGEST_QUOTED) };
    let word = &own.attack.word;
    if word.len() > LONGEST_WORD {
        return Err(own.refusal("it is too long").cure(format!("play at most {LONGEST_WORD} letters")));
    }
    let is_spelt_right = word.iter().all(|&letter| letter < referee.language.alphabet.len());
    let answer = if is_spelt_right { referee.language.contains(word, trace)? } else { Some(false) };
    match answer {
        Some(true) => Ok(Some(own)),
        Some(false) => Err(own.refusal("it is not in L").cure("play a word of L")),
        None => {
            Err(own.refusal("a limit stopped the test of whether it is in L").cure("play a shorter word"))
        }
    }
}

impl OwnWord {
    fn refusal(&self, why: &str) -> Error {
        Error::bad(format!("`{}` cannot be played: {why}", self.quoted))
    }

    /// The attack that it is, if it and its marks suit the bound. With no bar, it has no cut.
    pub fn against(&self, lemma: Lemma, bound: usize) -> Result<Attack> {
        let Attack { word, cuts } = &self.attack;
        if word.len() < bound {
            return Err(self.refusal("it is too short").cure(format!("play {bound} letters or more")));
        }
        let are_blocks = cuts.len() == bound + 1 && cuts.is_sorted_by(|x, y| x < y);
        match (lemma, &cuts[..]) {
            (Lemma::Factor, &[start, end]) if end - start >= bound => {
                Ok(Attack { word: word.clone(), cuts: (start..=end).collect() })
            }
            (Lemma::Factor, [_, ..]) => Err(self
                .refusal("its bars mark no long factor")
                .cure(format!("put two bars round {bound} letters or more"))),
            (_, [_, ..]) if !are_blocks => Err(self
                .refusal(&format!("its bars do not mark {bound} blocks"))
                .cure(format!("write {} bars, with a letter or more between each two", bound + 1))),
            _ => Ok(self.attack.clone()),
        }
    }
}
