//! The commands and their flags.
//!
//! It takes the program's arguments, and gives the core's options. Clap makes the text of `--help` from the doc
//! comments on the commands and the flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use loopfold_core::{Objective, Options};

use crate::outcome::UsageError;

const EXIT_STATUS: &str = "Exit status: 0 an answer (infinite and false are answers), \
    1 a faulty model or question, 2 wrong usage, 3 a limit.";

/// Exact worst-case expected time of probabilistic timed automata
#[derive(Parser)]
#[command(name = "loopfold", version, after_help = EXIT_STATUS)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compute the expected time until a model's target is reached, or answer one question
    #[command(after_help = EXIT_STATUS)]
    Check(CheckArguments),
    /// Answer every question in a model, or in a PRISM property file or an UPPAAL .q file
    #[command(after_help = EXIT_STATUS)]
    Verify(VerifyArguments),
    /// Write a model in another format, or its picture, to standard output
    Convert(ConvertArguments),
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub model: ModelArguments,
    /// Answer this question, such as 'Pmin=? [ F<=10 Done ]' or 'A[] not deadlock'
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["target", "property", "min", "quantile"])]
    pub query: Option<String>,
    /// Find the least time by which a run has ended with this probability
    #[arg(long, value_name = "PROBABILITY", allow_negative_numbers = true, conflicts_with_all = ["naive", "scheduler"])]
    pub quantile: Option<String>,
    /// Ask for the best case instead of the worst
    #[arg(long)]
    min: bool,
    /// Also run the naive unrolling, to compare
    #[arg(long)]
    naive: bool,
    /// Also list the rules of the scheduler that attains the value
    #[arg(long)]
    scheduler: bool,
    /// The probability below which unrolling stops
    #[arg(long, default_value = "1e-6", value_parser = parse_probability, allow_hyphen_values = true)]
    delta: f64,
    /// Print one JSON object to standard output, whatever the outcome
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct VerifyArguments {
    #[command(flatten)]
    pub source: SourceArguments,
    /// The questions to answer in place of the model's own; `-` reads standard input
    #[arg(value_name = "QUERY_FILE")]
    pub questions: Option<PathBuf>,
    /// Print one JSON object to standard output, whatever the outcome
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    pub model: ModelArguments,
    /// What to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: OutputFormat,
    /// With `--to pta`, keep the automata apart instead of writing their product
    #[arg(long)]
    pub network: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OutputFormat {
    Pta,
    Prism,
    Svg,
    Tikz,
}

#[derive(Args)]
pub struct ModelArguments {
    #[command(flatten)]
    pub source: SourceArguments,
    /// The label, location or condition that ends a run
    #[arg(long, value_name = "LABEL_OR_EXPRESSION")]
    target: Option<String>,
    /// The name of one of the model's own questions
    #[arg(long, value_name = "NAME")]
    property: Option<String>,
}

#[derive(Args)]
pub struct SourceArguments {
    /// A model in .pta, PRISM, JANI or UPPAAL XML; `-` reads standard input
    pub file: PathBuf,
    /// Give a constant its value; `a=1,b=2` gives several
    #[arg(long = "const", value_name = "NAME=VALUE", value_parser = parse_constants)]
    constants: Vec<Constants>,
    /// Stop past this many states
    #[arg(long, value_name = "N", default_value_t = Options::default().max_states, value_parser = parse_count)]
    max_states: usize,
}

/// The names and the values that one `--const` gives.
#[derive(Clone)]
struct Constants(Vec<(String, String)>);

impl SourceArguments {
    /// The core's options for these flags.
    pub fn options(&self) -> Result<Options, UsageError> {
        let mut options = Options::default();
        for (name, value) in self.constants.iter().flat_map(|Constants(pairs)| pairs) {
            if let Some(earlier) = options.constants.insert(name.clone(), value.clone())
                && earlier != *value
            {
                return Err(UsageError(format!("`--const` gives `{name}` two values, `{earlier}` and `{value}`")));
            }
        }
        options.max_states = self.max_states;
        Ok(options)
    }
}

impl ModelArguments {
    /// The core's options for these flags.
    pub fn options(&self) -> Result<Options, UsageError> {
        let mut options = self.source.options()?;
        options.target.clone_from(&self.target);
        options.property.clone_from(&self.property);
        Ok(options)
    }
}

impl CheckArguments {
    /// The core's options for these flags.
    pub fn options(&self) -> Result<Options, UsageError> {
        let mut options = self.model.options()?;
        // Without the flag, a JANI property keeps its own objective.
        if self.min {
            options.objective = Some(Objective::Min);
        }
        options.naive = self.naive;
        options.scheduler = self.scheduler;
        options.delta = self.delta;
        Ok(options)
    }
}

/// Reads `a=1,b=2`.
///
/// A comma separates only where a name and `=` follow. Any other stays in its value, as in `min(1,2)`, or in a mistaken
/// `0,5`, which the core then explains.
fn parse_constants(text: &str) -> Result<Constants, &'static str> {
    let mut pairs: Vec<(String, String)> = Vec::new();
    for part in text.trim_end_matches([',', ' ']).split(',') {
        if let Some((name, value)) = part.split_once('=')
            && !name.trim().is_empty()
        {
            pairs.push((name.trim().into(), value.trim().into()));
        } else if !part.contains('=')
            && let Some((_, value)) = pairs.last_mut()
        {
            value.push(',');
            value.push_str(part);
        } else {
            return Err("write NAME=VALUE, as in `p=0.999`");
        }
    }
    Ok(Constants(pairs))
}

/// Reads a number strictly between 0 and 1. One that is pasted from a paper may have a true minus sign in its exponent.
fn parse_probability(text: &str) -> Result<f64, &'static str> {
    match text.replace('−', "-").parse() {
        Ok(number) if number > 0.0 && number < 1.0 => Ok(number),
        _ => Err("write a number between 0 and 1 with a decimal point, such as `0.001` or `1e-6`"),
    }
}

/// Reads a positive whole number, which may be written as `5_000_000` or `5e6`.
fn parse_count(text: &str) -> Result<usize, &'static str> {
    match text.replace('_', "").parse::<f64>() {
        Ok(number) if number >= 1.0 && number.fract() == 0.0 => Ok(number as usize),
        _ => Err("write a whole number above 0, such as `5000000` or `5e6`"),
    }
}
