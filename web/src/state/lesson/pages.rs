//! What the lesson says, page by page. No word is used before a page has defined it.

use super::goal::Goal;
use super::page::{Model, Page};
use super::prediction::{Prediction, Quantity};
use super::stage::StepperStart;
use crate::common::steps::StepKind;

const ONE_STAY: Model = Model::Own(include_str!("../../../../static/lesson/one-stay.pta"));
const LATER_GUARD: Model = Model::Own(include_str!("../../../../static/lesson/later-guard.pta"));
const CHANCE: Model = Model::Own(include_str!("../../../../static/lesson/chance.pta"));
const LOOP: Model = Model::Own(include_str!("../../../../static/lesson/loop.pta"));
const MID_LAP: Model = Model::Own(include_str!("../../../../static/lesson/mid-lap.pta"));
const LATE_START: Model = Model::Own(include_str!("../../../../static/lesson/late-start.pta"));
const FIVE_TRIES: Model = Model::Own(include_str!("../../../../static/lesson/five-tries.pta"));
const DEADLINE: Model = Model::Own(include_str!("../../../../static/lesson/deadline.pta"));
const SIDE_LOOP: Model = Model::Own(include_str!("../../../../static/lesson/side-loop.pta"));
const WHOLE: Model = Model::Own(include_str!("../../../../static/lesson/whole.pta"));

// The lesson shows no sliders, so it writes out the constants of the gallery's models.
const TWO_EXITS: Model = Model::Changed("two-exits", &[("x <= talk", "x <= 60")]);
const LOSSY_LINK: Model =
    Model::Changed("lossy-link", &[("= timeout", "= 10"), ("1 - loss", "0.8"), ("-> loss", "-> 0.2")]);
const WITH_P_WRITTEN_OUT: &[(&str, &str)] = &[("-> p", "-> 0.9"), ("1 - p", "0.1")];

/// The lesson.
pub static PAGES: [Page; 23] = [
    Page {
        title: "Clocks",
        text: "This is a timed automaton. A run starts at the arrow, stays in a *location* for a while, and moves on along \
            an edge. It ends in the double circle. `x` is a *clock*: a stopwatch that starts at 0. The *invariant* `x ≤ 5` \
            must hold while the run stays. The *guard* `x ≥ 2` must hold when it takes the edge.",
        task: "What is the longest time that a run can take to reach `Done`?",
        finding: "The stay may last anything from 2 to 5. Whoever decides that is called the *scheduler*. We ask about the \
            worst one, which here waits for as long as it may.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (2.0, "That is the shortest time. The guard lets the run leave from 2 on, but does not make it."),
                (3.0, "The clock starts at 0, and the time before the guard holds counts too."),
                (7.0, "Both bounds are on the same clock, so they do not add up."),
                (3.5, "Chance has no say in how long a run waits. Take the longest wait that is allowed."),
            ],
            advice: "How far can `x` run before the invariant forces the run out of `Work`?",
            shown_at: StepperStart::Answer,
        }),
        model: ONE_STAY,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "Chance",
        text: "At the dot, chance picks one *branch*, by the probabilities written on them. `x := 0` resets the clock, so \
            the next stay is timed afresh. An edge with no guard may be taken at any time. The scheduler cannot steer \
            chance, so we average over it. The result is the worst-case expected time, or *WCET*.",
        task: "Predict the WCET. Here the worst scheduler makes every stay as long as it may be.",
        finding: "Each delay counts with the probability of getting there: 5 + 0.4 × 10 + 0.6 × 20 = 21.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (25.0, "That is the longest single run. Only 6 runs in 10 go through `Right`."),
                (35.0, "A run takes one branch, not both. Weigh each stay by its probability."),
                (20.0, "The two branches are not equally likely. Weigh them by 0.4 and 0.6."),
                (16.0, "That is the time after the dot. Every run also stays in `Start`."),
                (18.0, "The guard `x ≥ 2` gives the shortest stay in `Start`. The worst scheduler stays longer."),
            ],
            advice: "Multiply the longest stay in each location by the probability of getting there, and add up.",
            shown_at: StepperStart::Answer,
        }),
        model: CHANCE,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "Zones",
        text: "A clock can show any real number, such as 2.718, so schedulers cannot be tried one by one. A *zone* \
            covers them all at once: it is all the clock values within some bounds, such as `0 ≤ x ≤ 5`. The plot \
            shows one, over `x` and *CLK*, an extra clock that is never reset. The black dot is the *point* that the \
            worst scheduler comes to. The table is for the next page.",
        task: "Step forward twice, with the › button below or the → key, and watch the zone.",
        finding: "Waiting stretched the zone to `0 ≤ x ≤ 5`, and the guard cut it to `2 ≤ x ≤ 5`. So zones tell which \
            edges can be taken, and when. The worst moment lies at a corner, so only corners need trying. Loopfold \
            tries them first, and the steps replay the scheduler that won.",
        goal: Goal::Reach(StepKind::Fire),
        model: CHANCE,
        stepper: StepperStart::At(StepKind::Start),
        shows_zone_graph: false,
    },
    Page {
        title: "A zone as a table",
        text: "A zone is stored as a table of bounds, its *DBM*. Each entry is an upper bound on its row minus its column. \
            The row and the column named 0 stand for the number zero. So `≤5` in row x, column 0 says x − 0 ≤ 5. Point at \
            any entry to have it read out.",
        task: "The guard is about to add `x ≥ 3`. Which number will then stand in row 0, column x?",
        finding: "0 − x ≤ −3 says that x ≥ 3. That is how a table of upper bounds holds a lower one.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::LowerBoundEntry,
            mistakes: &[
                (3.0, "Nearly. The entry bounds 0 − x, so mind the sign."),
                (5.0, "That one is in row x, column 0. Here it is the other way round: 0 − x."),
                (-5.0, "0 − x is largest where x is smallest. What is the least x that the guard leaves?"),
                (0.0, "That is the entry now, for x ≥ 0. The guard will tighten it."),
            ],
            advice: "If x is at least 3, how large can 0 − x be?",
            shown_at: StepperStart::At(StepKind::Fire),
        }),
        model: LATER_GUARD,
        stepper: StepperStart::At(StepKind::Wait),
        shows_zone_graph: false,
    },
    Page {
        title: "Adding up",
        text: "A location with the clocks on arrival there is a *state*. Loopfold searches from state to state, and so \
            builds the *zone graph* below. Each state adds its probability times its delay to a *running total*.",
        task: "Step or play to the end, and follow the total.",
        finding: "5, then 4 and 12, make 21. Both ways end in one state, since no clock matters once the run is over. The \
            search ends, because no branch leads back.",
        goal: Goal::Reach(StepKind::Done),
        model: CHANCE,
        stepper: StepperStart::At(StepKind::Fire),
        shows_zone_graph: true,
    },
    Page {
        title: "A loop",
        text: "Now a branch leads back. That makes a *cycle*, and one pass around it is a *lap*. Every run makes the first \
            lap. Half of them make a second, a quarter a third, and so on without end.",
        task: "Predict the WCET.",
        finding: "3 + 1.5 + 0.75 + … = 3 / (1 − 0.5) = 6. If a lap takes $T$, and leads to another with probability $σ$, \
            all laps together take $T$ / (1 − $σ$).",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (3.0, "That is the first lap alone. Half of the runs go round again."),
                (4.5, "That is two laps, and there is no last one. What does 1 + 0.5 + 0.25 + … come to?"),
                (5.25, "That is three laps, and there is no last one. What does 1 + 0.5 + 0.25 + … come to?"),
                (2.0, "That is the average number of laps. How long does each take at worst?"),
                (1.5, "The first lap counts in full, since every run makes it. Then add the later ones."),
            ],
            advice: "Add up 3 × 1, 3 × 0.5, 3 × 0.25 and so on. The sum nears a whole number.",
            shown_at: StepperStart::Answer,
        }),
        model: LOOP,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "Unrolling",
        text: "A search that does not notice the repetition walks lap after lap, as if each were new. That is called \
            *unrolling*. Here is the zone graph of such a search. Its model is a loop like the last one, but a try \
            takes 1 and fails 999 times in 1000.",
        task: "Step forward six times, and compare the laps.",
        finding: "Each is the lap before it, one unit later and a little less likely. Nothing new is learnt.",
        goal: Goal::ReachNaive(6),
        model: Model::Example("retry"),
        stepper: StepperStart::Naive,
        shows_zone_graph: true,
    },
    Page {
        title: "It falls short",
        text: "Unrolling must stop somewhere. It gives up once a lap is less likely than a threshold, $Δ$. The laps that it \
            drops are never counted, so it finds 999.999 for 1000. For a worst case, too low is the wrong way to err.",
        task: "Drag the threshold, under the plot, down to 1e-9. Watch the error and the states.",
        finding: "More states buy a smaller error, but no threshold makes it zero.",
        goal: Goal::LowerDelta(1e-9),
        model: Model::Example("retry"),
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "A fixed-point",
        text: "Loopfold notices the repetition. When a branch returns to a location, it compares the scheduler’s point \
            with the one of an earlier arrival. If the clocks agree, the same delays and branches must follow, for \
            ever. That is a *fixed-point*. Only *active* clocks count: those that a guard or an invariant may read \
            before their next reset. *CLK* is never one.",
        task: "Step forward until the fixed-point is found.",
        finding: "Both arrivals are in `Try` with `x = 0`. One lap was enough to know them all.",
        goal: Goal::Reach(StepKind::FixedPoint),
        model: LOOP,
        stepper: StepperStart::At(StepKind::Start),
        shows_zone_graph: false,
    },
    Page {
        title: "Which clocks count",
        text: "A clock that is not active cannot change what happens, so it is not compared. This model has a second \
            clock, `uptime`, which nothing reads or resets. It differs on every lap.",
        task: "Jump to the fixed-point, with the ◇ button below or the F key.",
        finding: "The arrivals differ in `uptime` and agree in `x`, and that is enough.",
        goal: Goal::Reach(StepKind::FixedPoint),
        model: Model::Changed("inactive-clock", WITH_P_WRITTEN_OUT),
        stepper: StepperStart::At(StepKind::Start),
        shows_zone_graph: false,
    },
    Page {
        title: "Not every return",
        text: "The edge out of `Warm` resets nothing, so the run first came to `Try` with `x = 2`, and could stay only \
            3 more. Now it is back with `x = 0`, and can stay 5. This lap is no copy of the first, so the test fails \
            and the search goes on.",
        task: "Jump to the fixed-point, and compare the two tests.",
        finding: "The same rule now passes: this arrival and the last both have `x = 0`. From the second lap on, all \
            are alike.",
        goal: Goal::Reach(StepKind::FixedPoint),
        model: LATE_START,
        stepper: StepperStart::At(StepKind::Revisit),
        shows_zone_graph: false,
    },
    Page {
        title: "Leaving in mid-lap",
        text: "This cycle can be left halfway, at `Send`. All laps still take $T$ / (1 − $σ$), but take care with both. $T$ \
            is the average time of one lap: each stay counts with the probability of getting that far. $σ$ is the \
            probability of coming all the way round.",
        task: "Predict the WCET. You may type a calculation.",
        finding: "$T$ = 2 + 0.8 × 5 = 6 and $σ$ = 0.8 × 0.75 = 0.6, so all laps take 6 / (1 − 0.6) = 15.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (17.5, "Your $σ$ is right, but you took $T$ = 2 + 5. Only 8 runs in 10 get as far as `Check`."),
                (24.0, "Your $T$ is right, but $σ$ is not 0.75. A run must first get from `Send` to `Check`."),
                (30.0, "Your $T$ is right, but $σ$ is not 0.8. A run must also get back from `Check` to `Send`."),
                (28.0, "Both $T$ and $σ$ must allow for the 2 runs in 10 that leave at `Send`."),
                (10.0, "Divide by 1 − $σ$, the probability of leaving, and not by $σ$."),
                (6.0, "That is $T$, for one lap. Now allow for the laps that follow."),
                (7.0, "That is one whole lap. Some runs leave before its end, and others go round again."),
            ],
            advice: "First find $T$ = 2 + ? × 5. Then multiply the probabilities around the cycle for $σ$.",
            shown_at: StepperStart::Answer,
        }),
        model: MID_LAP,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "The collapse: steps 1 and 3",
        text: "At a fixed-point, Loopfold does what you just did, and replaces the cycle by one sum. That is a \
            *collapse*. Its six steps come from a paper by Al-Bataineh, Fisher and Rosenblum. Step 1 writes the sum \
            and calls it $φ$. It has your $T$ and $σ$, and $I$, the probability of entering the cycle. Here every run \
            does.",
        task: "Read step 1 on the card. Then open step 3.",
        finding: "Step 1 writes the endless sum, and step 3 adds it up. Together they give the cycle’s time.",
        goal: Goal::OpenCardStep(3),
        model: MID_LAP,
        stepper: StepperStart::Card(1),
        shows_zone_graph: false,
    },
    Page {
        title: "The collapse: steps 2 and 4",
        text: "These two describe the unrolling that is skipped. Step 2 finds $n$, the number of the last lap \
            that unrolling would walk. The paper adds up only that far. Loopfold adds up all laps, so it shows $n$ just \
            for comparison.",
        task: "Read step 2. Then open step 4.",
        finding: "Step 2 says how far unrolling would go, and step 4 what the clocks would show there. The exact value \
            needs neither.",
        goal: Goal::OpenCardStep(4),
        model: MID_LAP,
        stepper: StepperStart::Card(2),
        shows_zone_graph: false,
    },
    Page {
        title: "The collapse: step 5",
        text: "Here is a new cycle, through `Dial` and `Ring`. The time of all its laps is in the running total. If \
            the search went round again, it would count them twice. So the cycle must go, and only its *exits*, the \
            branches that leave it, may stay.",
        task: "Open step 5, and see what becomes of the probabilities.",
        finding: "At each dot, the branch around the cycle gets 0, so the search cannot take it again. The 1 says only \
            that a run which leaves at `Dial` goes to `Mail`. How many leave at `Dial`, and how many at `Ring`, is the \
            question of step 6.",
        goal: Goal::OpenCardStep(5),
        model: TWO_EXITS,
        stepper: StepperStart::Card(4),
        shows_zone_graph: false,
    },
    Page {
        title: "The collapse: step 6",
        text: "Last, the search *restarts* at the exits, to add the time after the cycle. Each exit counts with the \
            probability that a run leaves by it, in whichever lap. That follows from the model’s own probabilities. In \
            one lap, 0.1 of the runs leave for `Mail`, and 0.9 × 0.2 = 0.18 for `Talk`. The rest go round again.",
        task: "With what probability does a run leave for `Talk` in the end?",
        finding: "Every lap splits those who leave in the same way, so it is 0.18 / (0.1 + 0.18) = 9/14. The divisor is \
            1 − $σ$ again.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::RestartIn("Talk"),
            mistakes: &[
                (0.18, "That is the first lap alone. Runs that go round again get more chances."),
                (0.2, "That is one branch’s weight. Of all the runs that leave in a lap, what share goes to `Talk`?"),
                (0.28, "That many leave in one lap, by either exit. What share of them goes to `Talk`?"),
                (5.0 / 14.0, "That is the probability of `Mail`."),
                (2.0 / 3.0, "Only 0.9 of the runs reach `Ring`, so its exit counts with 0.18, not with 0.2."),
                (0.25, "Divide by 1 − $σ$, the probability of leaving, and not by $σ$."),
            ],
            advice: "Every run leaves in the end. Of those that leave in one lap, what share goes to `Talk`?",
            shown_at: StepperStart::Card(6),
        }),
        model: TWO_EXITS,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "All together",
        text: "Now take a whole model. Add up three parts: the time before the cycle; all its laps, $T$ / (1 − $σ$); and the \
            time after each exit, times the probability of leaving by that exit in the end.",
        task: "Predict the WCET.",
        finding: "$T$ = 4 + 0.5 × 8 = 8 and $σ$ = 0.5 × 0.4 = 0.2, so the laps take 10. `Repair` follows with probability \
            0.3 / 0.8. In all, 3 + 10 + 0.375 × 16 = 19.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (10.0, "That is the cycle alone. Add the time before it and after it."),
                (13.0, "That is right up to the exits. Some runs still go through `Repair`."),
                (16.0, "You have left out the stay in `Boot`."),
                (29.0, "Not every run goes through `Repair`. Weigh it by the probability of leaving that way."),
                (17.8, "0.3 leave for `Repair` in one lap. Divide that by 1 − $σ$ to count the later laps too."),
                (22.6, "Only half of the runs reach `Hold` in a lap, and later laps count too: 0.5 × 0.6 / (1 − $σ$)."),
                (24.0, "You took $T$ = 4 + 8. Only half of the runs get as far as `Hold`."),
            ],
            advice: "The cycle is `Call` and `Hold`. Find its $T$ and $σ$, and then the share of leaving runs that go to `Repair`.",
            shown_at: StepperStart::Answer,
        }),
        model: WHOLE,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "Choice",
        text: "Where two edges leave a location, the scheduler picks the edge too. It may stay at `Home` until 9 and take \
            the bridge. Or it may leave by 4 for the ferry, which a storm can turn back.",
        task: "Work out both ways, and predict the WCET.",
        finding: "The bridge gives 9 + 3 = 12, and the ferry (4 + 8) / (1 − 0.25) = 16. Leaving early is worse. Loopfold \
            first finds the worst choices, and then collapses the cycles that they leave.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (12.0, "That is the bridge, or one trip by ferry. The ferry can be turned back, again and again."),
                (15.0, "The ferry can be turned back more than once. Use $T$ / (1 − $σ$)."),
                (68.0 / 3.0, "The ferry’s guard `x ≤ 4` does not let the run stay at `Home` until 9."),
                (14.0, "The edge is picked by the scheduler, not by chance. Take the worse of the two."),
                (44.0 / 3.0, "After a storm the run waits at `Home` again, so that stay belongs to the lap."),
            ],
            advice: "The ferry makes a cycle through `Home`. Compare its $T$ / (1 − $σ$) with the time by the bridge.",
            shown_at: StepperStart::At(StepKind::Wait),
        }),
        model: Model::Changed("ferry", &[("x <= crossing", "x <= 8")]),
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "Periods",
        text: "With several clocks, a slow lap can leave less time for the next. Here `∧` means “and”, and each clock \
            limits two stays in a row. The first lap takes 5 + 3 + 3 = 11, and ends with `z` at 3. So the next takes \
            only 2 + 6 + 0 = 8, and then the *active* clocks are as at the start.",
        task: "Jump to the collapse, with the ■ button below or the C key.",
        finding: "The laps repeat in groups of $k$ = 2, called *periods*. $T$ is now the time of one period, 11 + 0.9 \
            × 8, and the chance of a further one is σ².",
        goal: Goal::Reach(StepKind::Collapse),
        model: Model::Changed("periodic", WITH_P_WRITTEN_OUT),
        stepper: StepperStart::At(StepKind::FixedPoint),
        shows_zone_graph: false,
    },
    Page {
        title: "A loop with a bound",
        text: "This sender counts in a variable, `tries`, and stops after the fifth. So no state ever comes back \
            exactly. But a lap returns to the same state shifted: `tries` is one more, and all else agrees. That \
            counts as a fixed-point too.",
        task: "Jump to the collapse.",
        finding: "The first $L$ = 4 laps are alike, and form a series that stops: $T$ × (1 − σᴸ) / (1 − $σ$). The \
            fifth differs, and is walked by itself. A trillion tries would take no more work.",
        goal: Goal::Reach(StepKind::Collapse),
        model: FIVE_TRIES,
        stepper: StepperStart::At(StepKind::FixedPoint),
        shows_zone_graph: false,
    },
    Page {
        title: "Networks",
        text: "In a *network*, several automata run side by side, and time passes in all at once. An edge with `send!` \
            fires only together with one with `send?` in another automaton. So the invariant in `Carry` hurries the \
            sender too. The run ends when the sender is in `Done`.",
        task: "Follow one message through both automata, and predict the WCET.",
        finding: "A message waits 1. Then it is answered within 3, or is lost and costs the sender 10. So $T$ = 1 + 0.8 × 3 \
            + 0.2 × 10 = 5.4, and $σ$ = 0.2. That gives 5.4 / 0.8 = 6.75.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (13.75, "The sender cannot always stay for 10. The link must leave `Carry` by 3, and takes it along."),
                (5.4, "That is $T$, for one message. Now allow for those that are sent again."),
                (
                    5.0,
                    "A lost message costs more than 3. The link stays in `Idle`, so the sender waits until `x ≥ 10`.",
                ),
                (4.0, "That is a message that gets through. One in five is lost, and is sent again."),
                (5.5, "Every message first waits in `Ready`."),
            ],
            advice: "How long does the sender stay in `Wait` if the link goes to `Carry`, and how long if it does not?",
            shown_at: StepperStart::Answer,
        }),
        model: LOSSY_LINK,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "A deadline",
        text: "This loop has a WCET of 3 / 0.4 = 7.5. But an average does not say whether a run meets a *deadline*. For \
            that we ask for a probability, again under the worst scheduler: the one that makes it least.",
        task: "Predict the probability of reaching `Done` by time 10, at worst.",
        finding: "Tries of 3 end at 3, 6 and 9, and the fourth is too late. All three fail with probability 0.6³, which \
            leaves 1 − 0.216 = 0.784. The Questions tab takes such questions, and Distribution plots every deadline.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::FirstAnswer,
            mistakes: &[
                (1.0, "The average is below 10, but a run with bad luck takes longer. Count the tries that fit."),
                (0.216, "That is the probability of missing the deadline: all three tries fail."),
                (0.144, "That is success at exactly the third try. The first or the second may succeed too."),
                (0.4, "That is one try. A run whose first try fails still has time for more."),
                (0.64, "That is two tries. The third ends at 9, which is still in time."),
                (0.8704, "That is four tries. The worst scheduler lets each take 3, so the fourth ends at 12."),
                (0.99395, "That is the best scheduler, which fits in ten tries of 1. The worst lets each take 3."),
                (1.2, "A later try happens only if the earlier ones fail. Weigh it by that probability."),
                (0.936, "A try fails with probability 0.6, and succeeds with 0.4."),
                (78.4, "That is right as a percentage. Give it as a probability, from 0 to 1."),
            ],
            advice: "How many tries fit into 10 if each takes as long as it may? A run is late only if they all fail.",
            shown_at: StepperStart::Answer,
        }),
        model: DEADLINE,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
    Page {
        title: "One more by yourself",
        text: "Here is one last model. Take care: not every run comes to its cycle.",
        task: "Predict the WCET.",
        finding: "$T$ = 3 + 0.5 × 6 = 6, $σ$ = 0.5 and $I$ = 0.75. So it is 2 + 0.75 × 6 / (1 − 0.5) = 11. That was \
            the whole method. Next, open the Examples, or draw a model of your own with New.",
        goal: Goal::Predict(Prediction {
            quantity: Quantity::ExpectedTime,
            mistakes: &[
                (14.0, "Only 3 runs in 4 enter the cycle. That probability is $I$, and it multiplies the laps’ time."),
                (15.5, "You took $T$ = 3 + 6. Only half of the runs get as far as `Pause` in a lap."),
                (20.0, "Only 3 runs in 4 enter the cycle, and only half of those get as far as `Pause` in a lap."),
                (9.0, "That is the cycle alone. Every run also stays in `Ask`."),
                (6.5, "That counts one lap. Divide by 1 − $σ$ for the laps that follow."),
            ],
            advice: "The cycle is `Send` and `Pause`. It takes $I$ × $T$ / (1 − $σ$).",
            shown_at: StepperStart::Answer,
        }),
        model: SIDE_LOOP,
        stepper: StepperStart::Answer,
        shows_zone_graph: false,
    },
];
