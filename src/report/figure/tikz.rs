//! The LaTeX document round figures, and its coloured text.

use super::colors::Color;
use super::drawing::Figure;
use super::picture::tikz;
use crate::engine::{Cell, Role};
use crate::formats::markup::latex;

/// It needs only packages that every TeX distribution has. `\fitted` shrinks what is too large for the page.
pub const LATEX_START: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,tikz}
\usetikzlibrary{automata,shapes.geometric}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\clubpenalty=10000 \widowpenalty=10000
\newsavebox{\fittedbox}
\newcommand{\fitted}[1]{\sbox{\fittedbox}{#1}%
  \ifdim\wd\fittedbox>\linewidth\sbox{\fittedbox}{\resizebox{\linewidth}{!}{\usebox{\fittedbox}}}\fi
  \ifdim\dimexpr\ht\fittedbox+\dp\fittedbox\relax>.85\textheight
    \resizebox*{!}{.85\textheight}{\usebox{\fittedbox}}\else\usebox{\fittedbox}\fi}
\begin{document}
";
pub const LATEX_END: &str = "\\end{document}\n";

/// None for plain text.
pub fn latex_color(role: Role) -> Option<&'static str> {
    (role != Role::Plain).then(|| Color::of_role(role).name())
}

/// In the colour of its role.
pub fn latex_cell(cell: &Cell) -> String {
    let text = latex(&cell.text).replace("  ", "~~");
    // \textcolor drops a blank at the start.
    let text = text.strip_prefix(' ').map(|rest| format!("~{rest}")).unwrap_or(text);
    let text = if cell.role >= Role::Changed { format!("\\textbf{{{text}}}") } else { text };
    latex_color(cell.role)
        .filter(|_| !cell.text.is_empty())
        .map(|color| format!("\\textcolor{{{color}}}{{{text}}}"))
        .unwrap_or(text)
}

/// A whole document with one picture.
pub fn tikz_page(figure: &Figure) -> String {
    format!("{LATEX_START}\\pagestyle{{empty}}\n\\fitted{{%\n{}}}\n{LATEX_END}", tikz(figure))
}
