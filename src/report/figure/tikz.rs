//! The LaTeX document round a figure.

use super::drawing::Figure;
use super::picture::tikz;

/// It needs only packages that every TeX distribution has. `\fitted` shrinks what is too large for the page.
const LATEX_START: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,tikz}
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
const LATEX_END: &str = "\\end{document}\n";

/// A whole document with one picture.
pub fn tikz_page(figure: &Figure) -> String {
    format!("{LATEX_START}\\pagestyle{{empty}}\n\\fitted{{%\n{}}}\n{LATEX_END}", tikz(figure))
}
