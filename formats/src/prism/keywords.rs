//! The words that mean something at the top level of a PRISM file.

use crate::syntax::Parser;

/// The keywords that start a declaration, and at which parsing goes on after an error.
pub const DECLARATIONS: [&str; 7] = ["pta", "const", "formula", "global", "label", "module", "rewards"];

/// The keywords of PRISM's other model types, with those of PRISM-games.
pub const OTHER_MODEL_TYPES: [&str; 15] = [
    "dtmc",
    "probabilistic",
    "ctmc",
    "stochastic",
    "mdp",
    "nondeterministic",
    "ctmdp",
    "pomdp",
    "popta",
    "idtmc",
    "imdp",
    "lts",
    "smg",
    "csg",
    "tptg",
];

/// The constant in which a file that Loopfold wrote says what one unit of its clocks is worth.
pub const TIME_UNIT: &str = "loopfold_time_unit";

/// Tells whether a declaration starts at the next token.
pub fn starts_declaration(parser: &Parser<'_>) -> bool {
    parser.is_any_keyword(parser.peek(), &DECLARATIONS)
}
