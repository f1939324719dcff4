//! The exports that have to explore the model, and so may take as long as an analysis.

use loopfold_core::unstable::{convert, convert_network};
use loopfold_core::{Diagnostic, Options, check_observed};
use loopfold_formats::Format;
use serde::{Deserialize, Serialize};

use crate::context::{Question, WorkerContext};
use crate::job::Job;
use crate::wire::as_json;

/// Gives the text of a file.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Export {
    /// The model as one `.pta` automaton.
    Pta,
    /// The model as a `.pta` network, or as one automaton if that language cannot say it otherwise.
    Network,
    /// The model in PRISM's language.
    Prism,
    /// What `loopfold check --json` prints for the question.
    Report,
}

/// Why a model cannot be converted.
#[derive(Debug, Serialize, Deserialize)]
pub struct ExportRefusal {
    /// The model's errors.
    #[serde(with = "as_json")]
    pub errors: Vec<Diagnostic>,
}

impl Job for Export {
    const NAME: &'static str = "export";
    type Output = Result<String, ExportRefusal>;

    fn run(self, context: &mut WorkerContext) -> Self::Output {
        let Question { source, options } = context.question();
        let convert_to = |format| convert(source, options, format).map_err(|errors| ExportRefusal { errors });
        match self {
            Self::Pta => convert_to(Format::Pta),
            Self::Network => network_or_product(source, options).map_err(|errors| ExportRefusal { errors }),
            Self::Prism => convert_to(Format::Prism),
            Self::Report => {
                let report = check_observed(source, options, &mut context.observer());
                Ok(serde_json::to_string(&report).expect("a report is plain data") + "\n")
            }
        }
    }
}

/// The product opens with a comment that says why the automata were not kept apart.
fn network_or_product(source: &str, options: &Options) -> Result<String, Vec<Diagnostic>> {
    convert_network(source, options).or_else(|errors| {
        let reason = errors.first().map(|error| error.message.replace(char::is_control, " ")).unwrap_or_default();
        let product = convert(source, options, Format::Pta)?;
        Ok(format!("// This is the product of the automata, because {reason}.\n{product}"))
    })
}
