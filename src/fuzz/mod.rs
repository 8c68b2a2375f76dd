//! Every parser, with its seeds and what must hold of any text. The crate in `fuzz/` hands them to libFuzzer.

mod catalogue;
mod parser;
mod readers;
mod tests;
