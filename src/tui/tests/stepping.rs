use std::time::{Duration, Instant};

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Size;
use ratatui::style::{Color, Modifier};

use super::{DARK, Session};
use crate::formats::Reading;
use crate::model::Limits;
use crate::panes::{Background, Colors, Look};
use crate::tui::Exit;

const CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Left);

#[test]
fn keys_move_through_steps_and_rounds() {
    let mut session = Session::open("hopcroft", &["example:ends-with-abb"]);
    let first = session.screen();
    session
        .press("→ l →")
        .shows("step 3 of 17")
        .press("]")
        .shows("step 7 of")
        .press("→ [")
        .shows("step 7 of");
    session
        .press("[")
        .shows("step 3 of")
        .press("End")
        .shows("4 states in place of 5")
        .press("→")
        .shows("step 17 of");
    session.press(":11 Enter").shows("the word bb is accepted from B and rejected from A and C");
    assert_eq!(session.press("Home ←").screen(), first);
    assert_eq!(session.press("q").app.exit, Some(Exit::Quit));
}

#[test]
fn panes_stay_put() {
    let mut session = Session::open("determinize", &["example:contains-aba"]);
    let places = |session: &mut Session| ["NFA ─", "Subsets ─", "Queue ─"].map(|title| session.locate(title));
    let first = places(&mut session);
    for _ in 0..30 {
        assert_eq!(places(session.press("→")), first);
    }
}

#[test]
fn a_growing_automaton_keeps_its_states_in_place() {
    let mut session = Session::open("determinize", &["example:contains-aba"]);
    session.size = Size::new(140, 40);
    let first = session.press("d d").lacks(" F ").locate("A›");
    let later = session.press(":30 Enter").shows("[F]").locate(" A ");
    assert_eq!(first, (later.0 + 1, later.1));
}

#[test]
fn play_advances_with_time_and_stops_at_the_end() {
    let mut session = Session::open("run", &["example:even-a"]);
    session.press("Space").shows("Space pause");
    for seconds in 1..20 {
        session.app.tick(Instant::now() + Duration::from_secs(2 * seconds));
        session.screen();
    }
    session.shows("step 7 of 7").lacks("pause");
}

#[test]
fn a_conversion_is_one_step_that_can_be_entered() {
    let mut session = Session::open("hopcroft", &["(a+b)*ab"]);
    session
        .shows("The expression (a+b)*ab is read the courses' way")
        .press("i")
        .shows("hopcroft › Glushkov")
        .shows("step 0 of");
    session.press("End Esc").shows("step 0 of").press("→").shows("A DFA is needed");
}

#[test]
fn the_user_may_choose_the_splitter() {
    let mut session = Session::open("hopcroft", &["example:ends-with-abb"]);
    session.press("c").shows("Your choice").press("↓ Enter").shows("Take (P2, b)").shows("step 1 of");
    session.press("End").shows("4 states in place of 5").press("Home →").shows("Take (P2, b)");
}

#[test]
fn a_cell_of_the_cayley_table_explains_its_product() {
    let mut session = Session::open("monoid", &["example:contains-bb"]);
    session
        .press("End Tab Tab Enter ↓ ↓ → →")
        .shows("ab · ba = abba = bb: bb sends every state to 2. It is the zero");
    session.press("Esc").shows("the monoid has 6 elements");
}

#[test]
fn a_large_table_scrolls_beyond_what_a_frame_holds() {
    let mut session = Session::open("monoid", &["example:all-maps-5"]);
    session.press("End Tab Tab z").shows("1 of 3,125").press(&["PgDn"; 20].join(" ")).shows("361 of 3,125");
    session.press("Enter End").shows("3,108 of 3,125");
}

#[test]
fn the_word_of_a_segment_tree_is_edited_in_place() {
    let mut session = Session::open("maintain", &["example:contains-bb"]);
    session.press("w Ctrl-u abab Enter u → → b").shows("Letter 3 becomes b");
    session.press("Space ← Enter").shows("Positions 2..3 are covered by 2 nodes");
    session.press("Esc End").shows("3=b ✓ yes").shows("2..3 ✓ yes");
}

#[test]
fn the_letters_take_turns_under_the_cursor() {
    let mut session = Session::open("maintain", &["example:contains-bb"]);
    session.press("w Ctrl-u abab Enter u Tab").shows("Letter 1 becomes b");
    session.press("Tab").shows("Letter 1 becomes a");
    session.press("→ Tab").shows("Letter 2 becomes a");
}

#[test]
fn a_long_word_folds_the_tree_round_the_active_path() {
    let mut session = Session::open("maintain", &["example:contains-bb"]);
    session.press("w Ctrl-u").paste(&"ab".repeat(500)).press("Enter :set Space ops Space 3=b Enter End ←");
    session.shows("Positions 1..1024 now give").shows("513…");
}

#[test]
fn the_verdict_shows_while_the_word_is_typed() {
    let mut session = Session::open("run", &["example:ends-with-abb"]);
    session.press("w Ctrl-u ab").shows("✗ ab is rejected").press("b").shows("✓ abb is accepted");
    session
        .press("x")
        .shows("`x` is not in the alphabet")
        .press("Ctrl-u Ctrl-e Enter End")
        .shows("ε is rejected");
}

#[test]
fn a_missing_word_is_asked_for() {
    Session::open("run", &["a*b"]).shows("word:").press("aab Enter End").shows("aab is accepted");
}

#[test]
fn search_jumps_and_wraps() {
    let mut session = Session::open("monoid", &["example:contains-bb"]);
    session
        .press("/STAND Enter")
        .shows("step 3 of")
        .press("n")
        .shows("step 7 of")
        .press("End n")
        .shows("step 3 of");
    session.press("/zebra Enter").shows("No step says `zebra`");
}

#[test]
fn the_command_line_completes_and_corrects() {
    let mut session = Session::open("determinize", &["example:contains-aba"]);
    session
        .press(":hopcrof Enter")
        .shows("did you mean `hopcroft`?")
        .press("Tab Enter")
        .shows("determinize › Hopcroft");
}

#[test]
fn the_gallery_knows_french() {
    for (query, title) in
        [("déterminisation", "Subset construction"), ("monoïde", "Transition monoid"), ("hpcft", "Hopcroft")]
    {
        Session::open("", &[]).press("/").paste(query).press("Enter").shows(title).shows("step 0");
    }
}

#[test]
fn results_chain_and_the_trail_leads_back() {
    let mut session = Session::open("glushkov", &["(a+b)*ab"]);
    session.size = Size::new(120, 30);
    session.press("a determinize Enter a hopcroft Enter a monoid Enter a maintain Enter abab Enter End");
    session.shows("hopcroft › monoid › Membership under edits").shows("the word is accepted");
    session.press("Esc Esc").shows("glushkov › determinize › Hopcroft");
}

#[test]
fn the_overview_states_facts_and_offers_algorithms() {
    let mut session = Session::open("", &["example:contains-aba"]);
    session
        .shows("deterministic no: 0 has 2")
        .shows("transitions on a")
        .shows("aba, aaba, abaa")
        .press("Shift-Tab Enter ↓ Enter")
        .shows("Subset construction");
}

#[test]
fn sinks_can_be_hidden() {
    let mut session = Session::open("complete", &["example:two-words"]);
    let sinks = |session: &mut Session| session.screen().matches('∅').count();
    let with_sink = sinks(session.press("End d"));
    assert_eq!(sinks(session.press("x")), with_sink - 1);
}

#[test]
fn a_large_automaton_shows_a_neighbourhood() {
    Session::open("run", &["example:cerny-100"]).press("→ → d").shows("more states");
}

#[test]
fn the_mouse_drags_the_timeline_and_inspects_cells() {
    let mut session = Session::open("hopcroft", &["example:ends-with-abb"]);
    let (column, row) = session.locate("●");
    session
        .mouse(CLICK, (column + 6, row))
        .shows("step 9 of")
        .mouse(MouseEventKind::Drag(MouseButton::Left), (79, 5))
        .shows("step 17 of");
    let (column, _) = session.press("Home").locate("b   block");
    let (_, row) = session.locate(" B │");
    let cell = (column, row);
    session.mouse(CLICK, cell).mouse(CLICK, cell).shows("From B, b leads to D.");
}

fn hopcroft_with_history() -> Session {
    let mut session = Session::open("hopcroft", &["example:ends-with-abb"]);
    session.size = Size::new(180, 60);
    session.press(":9 Enter").shows("So far");
    session
}

#[test]
fn a_click_in_the_history_goes_to_that_step() {
    let mut session = hopcroft_with_history();
    let (column, row) = session.locate("So far");
    let oldest: String =
        (0..2).map(|x| session.buffer()[(column + x, row + 1)].symbol().to_owned()).collect();
    session
        .mouse(CLICK, (column + 6, row + 1))
        .shows(&format!("step {} of", oldest.trim()))
        .lacks("step 9 of");
}

#[test]
fn keys_pick_a_step_in_the_history() {
    let mut session = hopcroft_with_history();
    session.press("Shift-Tab").shows("▶ So far").press("↑ ↑").shows("step 9 of").shows("go to that step");
    session.press("Enter").shows("step 7 of").press("Enter Esc").shows("step 7 of");
    session.press("Enter Enter").shows("step 6 of").press("Home Enter Enter").shows("step 0 of");
}

#[test]
fn a_limit_ends_the_timeline_with_its_flag() {
    let reading = Reading { limits: Limits { states: 50, ..Limits::default() }, ..Reading::default() };
    let mut session = Session::open_with("determinize", &["example:from-end-20"], reading, Look::default());
    session
        .press("End")
        .shows("more than 50 subsets; raise the limit with --max-states")
        .press("←")
        .lacks("raise the limit");
}

#[test]
fn help_lists_every_key_of_the_screen() {
    let mut session = Session::open("run", &["example:even-a"]);
    session.press("?");
    for binding in crate::tui::keys::bindings(crate::tui::keys::Place::Stepper) {
        if binding.command == crate::tui::keys::Command::AskRoom {
            // There is no audience.
            session.lacks(binding.help);
        } else {
            session.shows(binding.help).shows(&binding.keys.join(" "));
        }
    }
}

/// At the step that cuts B from its block.
fn hopcroft_in(look: Look) -> Session {
    let mut session = Session::open_with("hopcroft", &["example:ends-with-abb"], Reading::default(), look);
    session.press(":11 Enter");
    session
}

#[test]
fn colours_keep_to_what_the_terminal_has() {
    let used = |colors, is_of_kind: fn(&Color) -> bool| {
        let buffer = hopcroft_in(Look { colors, ..DARK }).buffer();
        buffer.content.iter().flat_map(|cell| [cell.fg, cell.bg]).any(|color| is_of_kind(&color))
    };
    assert!(!used(Colors::None, |&color| color != Color::Reset));
    assert!(used(Colors::Sixteen, |&color| color == Color::LightBlue));
    assert!(!used(Colors::Sixteen, |color| matches!(color, Color::Indexed(_) | Color::Rgb(..))));
    assert!(used(Colors::Indexed, |color| matches!(color, Color::Indexed(_))));
    assert!(!used(Colors::Indexed, |color| matches!(color, Color::Rgb(..))));
    assert!(used(Colors::Full, |color| matches!(color, Color::Rgb(..))));
}

#[test]
fn marks_show_only_without_colour() {
    hopcroft_in(Look::default()).shows("‹").press("?").shows("[x] in use");
    hopcroft_in(DARK).lacks("‹").press("?").shows("x in use").lacks("[x]");
}

#[test]
fn in_sixteen_colours_the_current_cell_is_the_terminals_own_reverse_video() {
    let buffer = hopcroft_in(Look { colors: Colors::Sixteen, ..Look::default() }).buffer();
    let lit: Vec<_> =
        buffer.content.iter().filter(|cell| cell.modifier.contains(Modifier::REVERSED)).collect();
    assert!(!lit.is_empty() && lit.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset));
}

#[test]
fn a_late_answer_gives_the_screen_that_an_early_one_would() {
    let mut late = hopcroft_in(Look { background: Background::Unknown, ..DARK });
    late.app.set_background(Background::Dark);
    assert_eq!(late.buffer(), hopcroft_in(DARK).buffer());
}

#[test]
fn a_key_changes_the_exponent() {
    let mut session = Session::open("pump", &["example:ends-with-abb"]);
    session.press("w Ctrl-u aabb Enter > >").shows("With i = 4").shows("aaaaabb also ends in E");
    session.press("< < < < <").shows("With i = 0").shows("= abb also");
}

#[test]
fn the_pumping_game_is_played_from_either_side() {
    let mut session = Session::open("pumping-game", &["example:game-palindromes"]);
    session.press("→ →").shows("Your choice").press("aaaa Enter").shows("You choose aaaa");
    session.press("→ → Enter").shows("the defender wins. That proves nothing about L");
    session
        .press(":2 Enter c ab Ctrl-u abaaaaaab Enter")
        .shows("cannot be played")
        .press("a Enter")
        .shows("You choose abaaaaaaba");
    session.press(":set Space side Space defender Enter → Enter").shows("You choose N = 2");
    session.press("→ → Enter →").shows("the attacker wins. No other split would have held");
}

#[test]
fn a_word_of_ones_own_is_played_on_a_grammar_and_with_its_marks() {
    let mut session = Session::open("context-free-game", &["example:anbn"]);
    session.press("→ → bbbba Enter").shows("not in L").press("Ctrl-u a^15b^15 Enter").shows("has 30 letters");
    let mut session = Session::open("pumping-game", &["example:game-palindromes"]);
    session.press(":set Space lemma Space factor Enter → → a|bbbb|a Enter").shows("You choose abbbba");
    session.press("→ Enter").shows("You choose a|bbbb|a");
}

#[test]
fn the_user_may_choose_the_state_to_eliminate() {
    let mut session = Session::open("eliminate", &["example:even-a"]);
    session.press("c ↓ Enter").shows("Take out 1.").press("End").lacks("(b+ab*a)*.");
}

#[test]
fn a_second_input_and_an_option_are_asked_for() {
    let mut session = Session::open("", &["a*b"]);
    session.press("a union Enter").shows("Second input of union").press("( Enter").shows("never closed");
    session.press("ba) Enter a count Enter").shows("length:").press("x Enter").shows("takes a whole number");
    session.press("Ctrl-u 2 Enter End").shows("the number of words of length 2 is 2");
}
