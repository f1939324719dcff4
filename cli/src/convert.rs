//! `loopfold convert`: takes a model, and prints it in another format or as a picture. It prints nothing after an
//! error.

use loopfold_core::unstable::{self, Drawing};
use loopfold_core::{Code, Diagnostic, Options};
use loopfold_formats::Format;
use loopfold_model::diagnostic::Lines;
use loopfold_model::network_outline::NetworkOutline;

use crate::arguments::{ConvertArguments, OutputFormat};
use crate::diagnostics;
use crate::input::Input;
use crate::outcome::{Status, UsageError};
use crate::output::print;

/// Runs the command.
pub fn run(arguments: &ConvertArguments) -> Result<Status, UsageError> {
    let options = arguments.model.options()?;
    if arguments.network && matches!(arguments.to, OutputFormat::Prism) {
        return Err(UsageError("`--network` writes only `.pta`; PRISM is written as the product".into()));
    }
    let input = Input::read(&arguments.model.source.file)?;
    let converted = match &input.source {
        Ok(source) => convert(source, &options, arguments),
        Err(error) => Err(vec![error.clone()]),
    };
    match converted {
        Ok(text) => {
            print(&text)?;
            Ok(Status::Success)
        }
        Err(errors) => {
            diagnostics::show_errors(&errors, &input);
            Ok(Status::of_errors(&errors))
        }
    }
}

fn convert(source: &str, options: &Options, arguments: &ConvertArguments) -> Result<String, Vec<Diagnostic>> {
    match arguments.to {
        OutputFormat::Pta if arguments.network => unstable::convert_network(source, options),
        OutputFormat::Pta => unstable::convert(source, options, Format::Pta),
        OutputFormat::Prism => unstable::convert(source, options, Format::Prism),
        OutputFormat::Svg => Ok(loopfold_draw::svg(&outline(source, options)?)),
        OutputFormat::Tikz => Ok(loopfold_draw::tikz(&outline(source, options)?)),
    }
}

/// The automata as the page draws them.
fn outline(source: &str, options: &Options) -> Result<NetworkOutline, Vec<Diagnostic>> {
    if loopfold_formats::detect(source) != Format::Pta {
        return Ok(loopfold_draw::spread(Drawing::read(source, options)?.outline));
    }
    let mut errors = loopfold_formats::read(source, options).err().unwrap_or_default();
    // A picture needs neither the constants' values nor a target.
    errors.retain(|error| !matches!(error.code, Code::MissingConstant | Code::MissingTarget));
    if !errors.is_empty() {
        return Err(Lines::new(source).located(errors));
    }
    Ok(Drawing::read(source, options)?.outline)
}
