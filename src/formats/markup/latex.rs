//! Any text as LaTeX that prints it.

use unicode_normalization::UnicodeNormalization;

use crate::model::graphemes;

/// Each sign, then its name in LaTeX's mathematics.
const MATHEMATICS: &str = r"
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda
    μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
    Θ\Theta Λ\Lambda Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega
    →\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ⇔\Leftrightarrow
    ↦\mapsto ⇢\dashrightarrow ↵\hookleftarrow ⇥\rightarrowtail ↺\circlearrowleft ↻\circlearrowright
    ↗\nearrow ↘\searrow ↖\nwarrow ↙\swarrow ⟶\longrightarrow
    ∅\emptyset ∪\cup ∩\cap ∈\in ∉\notin ⊆\subseteq ⊂\subset ⊇\supseteq ⊈\nsubseteq ≤\leq ≥\geq ≠\neq
    ⊃\supset
    ≡\equiv ≈\approx ∼\sim ∞\infty ∀\forall ∃\exists ∧\wedge ∨\vee ¬\neg ⊥\bot ⊤\top ⊢\vdash ⊣\dashv
    ∂\partial ∖\setminus ∘\circ ⊔\sqcup ⧢\sqcup\!\sqcup
    ·\cdot ×\times •\bullet …\ldots ⋯\cdots ⋮\vdots −- ─- ━- │| ┃| ′' ✓\checkmark ✗\times □\square
    ■\blacksquare ▲\blacktriangle △\triangle ▼\blacktriangledown ▶\blacktriangleright ▷\triangleright
    ◀\blacktriangleleft ◁\triangleleft ●\bullet ○\circ ◆\blacklozenge ★\bigstar
    ░\square ▒\boxdot ▓\boxtimes █\blacksquare ⟨\langle ⟩\rangle ‹\langle ›\rangle ⌈\lceil ⌉\rceil
    ⌊\lfloor ⌋\rfloor ├\vdash ╰\llcorner ╯\lrcorner ╭\ulcorner ╮\urcorner ┴\bot ┬\top ±\pm ℓ\ell
    ◢\blacktriangle ◣\blacktriangle ◤\blacktriangledown ◥\blacktriangledown ⊕\oplus ⊗\otimes ≅\cong
    ║\Vert ═= ℕ\mathbb{N} ℤ\mathbb{Z} << >> || \\backslash ~\sim";

/// What a sign is called in LaTeX's mathematics.
pub(super) fn sign_name(sign: char) -> Option<&'static str> {
    MATHEMATICS.split_whitespace().find_map(|entry| entry.strip_prefix(sign))
}

pub(super) fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₎' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
}

pub(super) fn is_superscript(character: char) -> bool {
    matches!(character, '⁰' | '¹' | '²' | '³' | 'ⁱ' | '⁴'..='ⁿ' | 'ᵃ'..='ᵛ' | 'ʰ'..='ʸ')
        && !is_subscript(character)
}

/// For pdfLaTeX with amssymb. A character that it has no glyph for is given by its code point.
pub fn latex(text: &str) -> String {
    let spelt = |character: char| {
        let sign = if character.is_ascii_alphanumeric() { None } else { sign_name(character) };
        let code_point = || format!("\\texttt{{\\small U+{:04X}}}", u32::from(character));
        let plain = || match character.to_string().nfkd().collect::<String>() {
            same if same.starts_with(character) => code_point(),
            base => latex(&base),
        };
        match (character, sign) {
            (_, Some(sign)) => format!("${sign}${{}}"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{character}"),
            ('^' | '"' | '`', _) => format!("\\texttt{{\\char{}}}", u32::from(character)),
            // These would join their neighbours, or be taken for the option of a line's end.
            ('-' | '[' | ']' | '*' | '\'' | '!' | '?' | ',', _) => format!("{{{character}}}"),
            ('␣', _) => "\\textvisiblespace{}".into(),
            _ if is_subscript(character) => {
                format!("\\textsubscript{{{}}}", plain())
            }
            _ if is_superscript(character) => {
                format!("\\textsuperscript{{{}}}", plain())
            }
            (' '..='~' | '–' | '—' | '‘' | '’' | '“' | '”' | 'Œ' | 'œ', _) => character.into(),
            ('À'..='ÿ', _) if !"ÐÞðþ".contains(character) => character.into(),
            _ => accented(&character.to_string()).unwrap_or_else(code_point),
        }
    };
    let whole = |letter: &str| {
        let with_accent = Some(letter).filter(|letter| graphemes::is_marked(letter)).and_then(accented);
        with_accent.unwrap_or_else(|| letter.chars().map(spelt).collect())
    };
    graphemes::of(text).map(whole).collect()
}

/// A Latin letter with one of the accents that TeX can put on any, as in Černý.
fn accented(grapheme: &str) -> Option<String> {
    const ACCENTS: [(char, char); 10] = [
        ('\u{300}', '`'),
        ('\u{301}', '\''),
        ('\u{302}', '^'),
        ('\u{303}', '~'),
        ('\u{306}', 'u'),
        ('\u{307}', '.'),
        ('\u{30a}', 'r'),
        ('\u{30b}', 'H'),
        ('\u{30c}', 'v'),
        ('\u{327}', 'c'),
    ];
    let [letter, accent] = grapheme.nfd().collect::<Vec<_>>()[..] else { return None };
    let (_, command) = ACCENTS.into_iter().find(|&(known, _)| known == accent)?;
    letter.is_ascii_alphabetic().then(|| format!("\\{command}{{{letter}}}"))
}
