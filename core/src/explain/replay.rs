//! The trace of one run, so that the stepper can show the way to a fault or a run that never ends.

use loopfold_model::limits;

use super::recorder::{Discovery, Recorder, TraceNodeId};
use super::witness_path::WitnessPath;
use crate::dbm::ClockSet;
use crate::number::{Amount, Budget, Scalar};
use crate::trace::{Event, Point, Trace};
use crate::zones::{Activity, ZoneGraph};

/// The trace of the steps that are shown. Without an `activity`, as for a faulty model, every clock counts as active.
pub fn replay(graph: &ZoneGraph, activity: Option<&Activity>, path: &WitnessPath) -> Option<Trace> {
    let mut recorder = Recorder::new(graph);
    let mut zone = recorder.zones.start();
    recorder.zones.follow(&mut zone, &path.before)?;

    let budget = &mut Budget::for_display(limits::BITS);
    let mut probability = Amount::ONE;
    // The node before, and the outcome that was taken there.
    let mut previous: Option<(TraceNodeId, usize)> = None;
    for (taken, concrete) in path.shown_steps() {
        let node = recorder.add_node(Discovery {
            step: taken.step,
            name: graph.space.state_name(taken.step.state),
            entered: zone.clone(),
            active: activity.map_or(ClockSet::ALL, |activity| activity.active_clocks(taken.step.state)),
            wait: concrete.delay.as_ref().map(|delay| delay.rule.clone()).unwrap_or_default(),
            arrives_at: Point::default(),
            leaves_at: Point::default(),
        })?;
        if let Some((source, outcome)) = previous {
            let arc = recorder.next_arc();
            let weight = recorder.add_arc(source, outcome, node, &zone)?;
            probability = probability.times(&weight).within(budget);
            recorder.step(Event::Discover { arc, revisit: None }, source, &probability);
        } else {
            recorder.step(Event::Start, node, &probability);
        }
        let delay = concrete.delay.as_ref().map(|delay| Amount::from(delay.time.clone()));
        recorder.visit(node, &probability, delay.as_ref());
        zone = recorder.zone_after(node, taken.outcome).unwrap_or(zone);
        previous = Some((node, taken.outcome));
    }

    let (last, outcome) = previous?;
    let closes_loop = recorder.node(last).fired.is_some() && path.steps_after == 0;
    let repeats_from = path.repeats_from.filter(|_| closes_loop);
    if let Some(loop_start) = repeats_from {
        recorder.add_arc(last, outcome, TraceNodeId::new(loop_start), &zone)?;
    }
    recorder.step(Event::Verdict { message: path.message.clone(), repeats_from }, last, &probability);
    Some(recorder.finish())
}
