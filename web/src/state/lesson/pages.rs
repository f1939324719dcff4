//! What the lesson says. `*Stars*` mark a new term, and backticks a piece of the model.

use super::goal::Goal;
use crate::common::Document;
use crate::common::examples::example;
use crate::common::steps::StepKind;

/// One page: a few sentences, and one thing to do.
pub struct Page {
    pub title: &'static str,
    pub text: &'static str,
    /// What the reader is asked to do.
    pub task: &'static str,
    /// What takes the task's place once it is done.
    pub finding: &'static str,
    /// The task, in a form that can be checked.
    pub goal: Goal,
    /// The name of the example that the page opens.
    example: &'static str,
    /// A piece of that example's text, and what to put in its place.
    change: Option<(&'static str, &'static str)>,
    pub(super) stepper: StepperStart,
}

/// Where the stepper stands when a page begins.
#[derive(Clone, Copy)]
pub(super) enum StepperStart {
    /// Nobody steps.
    Overview,
    /// At the first step of this kind in the accelerated run.
    At(StepKind),
    /// At the first step of the naive run.
    Naive,
}

impl Page {
    /// The model that the page opens.
    pub(super) fn document(&self) -> Document {
        let source = example(self.example).source;
        match self.change {
            Some((from, to)) => Document::new(&source.replace(from, to)),
            None => Document::new(source),
        }
    }
}

/// The lesson.
pub static PAGES: [Page; 13] = [
    Page {
        title: "What is a PTA?",
        text: "A *probabilistic timed automaton* moves between locations while its clocks run. An *invariant* such as \
            `x <= 5` limits a stay, and a *guard* such as `x >= 2` says when an edge may fire. Then chance picks one of \
            the edge’s branches, which may reset a clock.",
        task: "Click the location `Left` in the drawing.",
        finding: "Its line is marked in the text. The drawing and the text are one document, and you can edit either.",
        goal: Goal::Select("Left"),
        example: "branching",
        change: None,
        stepper: StepperStart::Overview,
    },
    Page {
        title: "The worst case",
        text: "Chance picks the branch, but a *scheduler* picks the delays, and the worst one here waits as long as it may. \
            The *worst-case expected time* to reach `End` weighs each delay by its probability: \
            5 + 0.4 × 10 + 0.6 × 10 = 15.",
        task: "Predict the result if `Left` may last 20. Then change its invariant in the text to `x <= 20`.",
        finding: "It is 19. Only 4 runs in 10 pass through `Left`, so 10 more there add 4.",
        goal: Goal::EditText { from: "Left invariant x <= 10", to: "Left invariant x <= 20", value: 19.0 },
        example: "branching",
        change: None,
        stepper: StepperStart::Overview,
    },
    Page {
        title: "Zones",
        text: "Time is dense, so clock values cannot be tried one by one. A *zone* holds all that satisfy some bounds on \
            clocks and their differences, and is stored as a matrix of those bounds. An extra clock, `CLK`, is never \
            reset: it tells the time since the start.",
        task: "Step forward twice, with the button or the → key, and watch the zone.",
        finding: "Waiting stretched the point into `0 <= x <= 5`, and the guard cut that down to `2 <= x <= 5`.",
        goal: Goal::Reach(StepKind::Fire),
        example: "branching",
        change: None,
        stepper: StepperStart::At(StepKind::Start),
    },
    Page {
        title: "Adding up",
        text: "A location with a zone is one *state* of the zone graph, which is explored depth first. A state’s delay is how \
            far the upper bound of `CLK` grows there. Each state adds its probability × its delay to a running total.",
        task: "Step or play to the end, and follow the total.",
        finding: "5, then 4 and 6, make 15. Without a cycle the graph is finite, and so is the sum.",
        goal: Goal::Reach(StepKind::Done),
        example: "branching",
        change: None,
        stepper: StepperStart::At(StepKind::Fire),
    },
    Page {
        title: "A cycle",
        text: "Now a try takes 1, and fails with probability `p`. The second *lap* happens with probability p, the third with \
            p², and so on without end. At p = 0.5 the sum is 1 + 0.5 + 0.25 + … = 2.",
        task: "Drag `p` up to 0.999, and watch the two counts of states.",
        finding: "Each further nine makes the result ten times larger, and unrolling ten times longer.",
        goal: Goal::SetConstant { constant: "p", to: "0.999", accepted: 0.999..1.0 },
        example: "retry",
        change: Some(("p = 0.999", "p = 0.5")),
        stepper: StepperStart::Overview,
    },
    Page {
        title: "The cost of unrolling",
        text: "The naive method *unrolls* the cycle: it walks lap after lap, and each makes new states, because `CLK` has \
            moved on. It gives up once a lap’s probability is below a threshold, *Δ*. With Δ = 10⁻⁶ that takes some \
            13,800 laps.",
        task: "Step forward six times, and compare the laps.",
        finding: "Each is the lap before it, one unit later and a little less likely. Nothing new is learnt.",
        goal: Goal::ReachNaive(6),
        example: "retry",
        change: None,
        stepper: StepperStart::Naive,
    },
    Page {
        title: "It still falls short",
        text: "The laps that unrolling drops are never counted, so its sum creeps up to the true value and stops below it: \
            999.999 for 1000. For a bound on the worst case, too low is the wrong way to err.",
        task: "Drag Δ down to 1e-9, and watch the error and the states.",
        finding: "More states buy a smaller error, but no Δ makes it zero.",
        goal: Goal::LowerDelta(1e-9),
        example: "retry",
        change: None,
        stepper: StepperStart::Overview,
    },
    Page {
        title: "A fixed-point",
        text: "The paper’s idea is to notice the repetition. When a branch returns to a location on the current path, the \
            two states are compared, leaving `CLK` aside. If they agree, every later lap must be the same: a *fixed-point*.",
        task: "Step forward until the fixed-point is found.",
        finding: "Both states are `Start` with `x = 0`. One lap was enough to know them all.",
        goal: Goal::Reach(StepKind::FixedPoint),
        example: "retry",
        change: None,
        stepper: StepperStart::At(StepKind::Start),
    },
    Page {
        title: "Collapsing",
        text: "Equal laps form a geometric series. If a lap takes d and repeats with probability σ, all laps together take \
            d / (1 − σ). So the cycle is *collapsed*: that sum is added at once, and the search goes on from its exits.",
        task: "Step on to the collapse, and read its card.",
        finding: "1 / (1 − 0.999) is exactly 1000, from two states. The exit’s weight grows from 0.001 to 1.",
        goal: Goal::Reach(StepKind::Collapse),
        example: "retry",
        change: None,
        stepper: StepperStart::At(StepKind::FixedPoint),
    },
    Page {
        title: "Inactive clocks",
        text: "Here `uptime` grows on every lap, so no two zones are ever equal. But no guard or invariant reads it, so it \
            cannot change what happens next. Such a clock is *inactive*, and the fixed-point test ignores it.",
        task: "Jump to the next fixed-point, with its button or the F key.",
        finding: "The zones differ in `uptime` and agree in `x`, and that is enough.",
        goal: Goal::Reach(StepKind::FixedPoint),
        example: "inactive-clock",
        change: None,
        stepper: StepperStart::At(StepKind::Start),
    },
    Page {
        title: "Periodic cycles",
        text: "When deadlines overlap, a slow lap leaves less time for the next, and the state may repeat only after k laps. \
            Such a cycle is *periodic*. One whole period is summed, and divided by 1 − σᵏ.",
        task: "Jump to the collapse, with its button or the C key.",
        finding: "Laps take 11 and 8 in turn, so k = 2, and the sum is (11 + 0.9 × 8) / (1 − 0.9²) ≈ 95.8.",
        goal: Goal::Reach(StepKind::Collapse),
        example: "periodic",
        change: None,
        stepper: StepperStart::At(StepKind::Start),
    },
    Page {
        title: "Beyond the paper: choice",
        text: "With two edges to choose from, waiting longest need not be worst: this scheduler leaves at 4, not at 9, to catch \
            the slow ferry. Loopfold first finds the worst choices, and then collapses the cycles that they leave.",
        task: "Lower `crossing` until the bridge, at 9 + 3, is the worse way.",
        finding: "Below 5 it is. The scheduler’s rules are written on the edges that it takes.",
        goal: Goal::SetConstant { constant: "crossing", to: "4", accepted: 1.0..5.0 },
        example: "ferry",
        change: None,
        stepper: StepperStart::At(StepKind::Start),
    },
    Page {
        title: "Beyond the paper: a bound",
        text: "This sender gives up after `N` tries. The counter `n` makes every state new, but a lap returns to the same \
            state *shifted*: `n` is one more. Laps stay alike until `n` meets its bound, so they form a finite series, \
            d × (1 − σᴺ) / (1 − σ).",
        task: "Predict the result for a million tries. Then drag `N` that far.",
        finding: "It is 2 / (1 − 0.9) = 20, as σᴺ has vanished, and it takes no more states than 100 tries. That was the \
            whole method. Next, try Sweep and Simulate, or open the Examples.",
        goal: Goal::SetConstant { constant: "N", to: "1000000", accepted: 1e6..f64::INFINITY },
        example: "tries",
        change: None,
        stepper: StepperStart::At(StepKind::FixedPoint),
    },
];
