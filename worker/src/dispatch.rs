//! Runs a job that arrives as bytes, and gives its output as bytes. This is the one list of all jobs.

use std::fmt;

use crate::context::WorkerContext;
use crate::job::Job;
use crate::jobs::{
    Distribution, Export, NaiveSteps, Quantile, Read, RecordTrace, Simulate, Solve, SweepPoint, Unroll, Verify,
};
use crate::wire;

/// Why a request cannot be run. Each is a fault of the page that sent it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequestError {
    /// No job has this name.
    UnknownJob,
    /// The job's bytes are not those of the type that was named.
    UnreadableJob,
    /// The question's bytes are not those of a question.
    UnreadableQuestion,
}

impl fmt::Display for RequestError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::UnknownJob => "the worker does not know the job",
            Self::UnreadableJob => "the worker cannot read the job",
            Self::UnreadableQuestion => "the worker cannot read the question",
        })
    }
}

/// Runs the job called `name`. An empty `question` means the one before, whose analysis is then used again.
pub fn run_encoded(
    context: &mut WorkerContext,
    name: &str,
    job: &[u8],
    question: &[u8],
) -> Result<Vec<u8>, RequestError> {
    if !question.is_empty() {
        context.set_question(wire::decode(question).ok_or(RequestError::UnreadableQuestion)?);
    }
    match name {
        Read::NAME => run::<Read>(context, job),
        Solve::NAME => run::<Solve>(context, job),
        RecordTrace::NAME => run::<RecordTrace>(context, job),
        Unroll::NAME => run::<Unroll>(context, job),
        NaiveSteps::NAME => run::<NaiveSteps>(context, job),
        Simulate::NAME => run::<Simulate>(context, job),
        SweepPoint::NAME => run::<SweepPoint>(context, job),
        Verify::NAME => run::<Verify>(context, job),
        Distribution::NAME => run::<Distribution>(context, job),
        Quantile::NAME => run::<Quantile>(context, job),
        Export::NAME => run::<Export>(context, job),
        _ => Err(RequestError::UnknownJob),
    }
}

fn run<J: Job>(context: &mut WorkerContext, job: &[u8]) -> Result<Vec<u8>, RequestError> {
    let job: J = wire::decode(job).ok_or(RequestError::UnreadableJob)?;
    Ok(wire::encode(&job.run(context)))
}

#[cfg(test)]
mod tests {
    use loopfold_core::Code;

    use super::*;
    use crate::context::{Host, Question};
    use crate::jobs::SweepOutcome;

    /// A try takes exactly 3 and is repeated with probability p, so the expected time is 3 / (1 - p).
    const RETRY: &str = "const p = 0.5 clock x location Try initial invariant x <= 3 location Done final
        edge Try when x >= 3 -> p : Try do x := 0 -> 1 - p : Done";

    fn new_context() -> WorkerContext {
        WorkerContext::new(Question::default(), Host::SILENT)
    }

    /// Sends a job over the wire and back. Without a source, it is about the question before.
    fn ask<J: Job>(context: &mut WorkerContext, job: J, source: Option<&str>) -> J::Output {
        let question = source.map(|source| wire::encode(&Question { source: source.into(), ..Question::default() }));
        let output = run_encoded(context, J::NAME, &wire::encode(&job), &question.unwrap_or_default()).unwrap();
        wire::decode(&output).unwrap()
    }

    #[test]
    fn the_output_of_every_job_crosses_the_wire() {
        let context = &mut new_context();
        let contents = ask(context, Read, Some(RETRY));
        assert_eq!(contents.survey.constants[0].name, "p");
        assert_eq!(contents.drawing.unwrap().outline.locations[1].name, "Done");

        let solution = ask(context, Solve, None);
        assert_eq!(solution.finite().unwrap().exact.as_deref(), Some("6"));

        let trace = ask(context, RecordTrace { delta: 0.2 }, None).trace.unwrap();
        assert_eq!(trace.steps.last().unwrap().total.exact.as_deref(), Some("6"));

        // The tries of probability 1, 1/2 and 1/4 are at least Δ, and give 3 × 7/4.
        assert_eq!(ask(context, Unroll { delta: 0.2 }, None).run.unwrap().summary.value, 5.25);
        assert_eq!(ask(context, NaiveSteps { delta: 0.2, steps: 0..1 }, None).unwrap().steps[0].name, "Try");

        let times = ask(context, Simulate { seed: 1, runs: 10 }, None).unwrap().times;
        assert_eq!(times.len(), 10);
        assert!(times.iter().all(|time| time % 3.0 == 0.0), "{times:?}");

        let point = SweepPoint { constant: "p".into(), value: "3/4".into(), delta: 0.2 };
        assert!(matches!(ask(context, point, None), SweepOutcome::Finite { value: 12.0, .. }));
        assert!(ask(context, Export::Report, None).unwrap().contains(r#""exact":"6""#));
    }

    #[test]
    fn a_new_question_replaces_the_analysis() {
        let context = &mut new_context();
        ask(context, Solve, Some(RETRY));
        let solution = ask(context, Solve, Some(&RETRY.replace("0.5", "0.9")));
        assert_eq!(solution.finite().unwrap().exact.as_deref(), Some("30"));
    }

    #[test]
    fn a_refused_export_comes_with_its_errors() {
        let refusal = ask(&mut new_context(), Export::Prism, Some("location A initial edge A ->")).unwrap_err();
        assert_eq!(refusal.errors[0].code, Code::Syntax);
    }

    #[test]
    fn a_network_that_pta_cannot_say_is_exported_as_its_product() {
        let with_priorities = r#"<nta><template><name>P</name><location id="a"/><location id="b"/>
            <init ref="a"/><transition><source ref="a"/><target ref="b"/></transition></template>
            <system>A = P(); B = P(); system A &lt; B;</system></nta>"#;
        let text = ask(&mut new_context(), Export::Network, Some(with_priorities)).unwrap();
        assert!(
            text.starts_with("// This is the product of the automata, because") && text.contains("priorit"),
            "{text}"
        );
    }

    #[test]
    fn a_faulty_request_is_an_error() {
        let context = &mut new_context();
        assert_eq!(run_encoded(context, "unheard of", &[], &[]), Err(RequestError::UnknownJob));
        assert_eq!(run_encoded(context, Solve::NAME, &[0, 0], &[]), Err(RequestError::UnreadableJob));
        assert_eq!(run_encoded(context, Solve::NAME, &[], &[9]), Err(RequestError::UnreadableQuestion));
    }
}
