//! Shows the fixed-point test: its one rule, the two arrivals in a table, and their points in a plot.

use loopfold_worker::trace::Clocks;
use yew::prelude::*;

use super::zone_plot::{Layer, ZonePlot};
use crate::panels::stepper::replay::fixed_point_test::{Arrival, FixedPointTest, Subject, TestRow};
use crate::ui::{explained, marked, term};

const RULE: &str = "A return is a *fixed-point* if the location, the *active* clocks and any variables are as they \
    were on an earlier arrival. The clocks are read at the scheduler’s own *point*.";
const ZONES: &str =
    "The zones around the points are not compared. They also hold arrivals that this scheduler never makes.";
const SHIFTED: &str = "In a loop with a bound, its one counter or clock is left out of the rule. The laps stay alike \
    until that nears the bound.";
const IGNORED: &str = "Nothing reads these clocks before their next reset, so they cannot change what happens.";

/// The test. It has the same words whether it passes or fails.
pub fn test_view(test: &FixedPointTest, clocks: &Clocks) -> Html {
    let test_id = if test.is_fixed_point { "fixed-point" } else { "revisit" };
    let layer = |class, Arrival { zone, point }: &Arrival| Layer { class, zone: zone.clone(), point: point.clone() };
    let has_shift = test.rows.iter().any(|row| row.subject == Subject::Shifted);
    let earlier = format!("state {}", test.earlier_number);
    html! {
        <section class="fixed-point-test" data-testid={test_id} aria-label="Fixed-point test" tabindex="0">
            <p class="rule-of-test" data-testid="rule-of-test"><b>{ "The rule. " }</b>{ marked(RULE) }</p>
            <table class="side-by-side">
                <thead>
                    <tr>
                        <td />
                        <th scope="col"><span class="point-key earlier" />{ &earlier }</th>
                        <td />
                        <th scope="col"><span class="point-key" />{ "now" }</th>
                    </tr>
                </thead>
                <tbody>{ for test.rows.iter().map(table_row) }</tbody>
            </table>
            if let Some(axes) = test.axes {
                <ZonePlot layers={vec![layer("earlier", &test.earlier), layer("now", &test.now)]} clocks={clocks.clone()}
                    active={test.active.clone()} {axes} />
            }
            <p class="aside">{ if has_shift { SHIFTED } else { ZONES } }</p>
        </section>
    }
}

fn table_row(row: &TestRow) -> Html {
    let (class, sign) = match row.subject {
        Subject::Shifted => ("shifted", "→"),
        Subject::Ignored => ("ignored", ""),
        _ if row.differs() => ("different", "≠"),
        _ => ("equal", "="),
    };
    let heading = match row.subject {
        Subject::Location => "Location".into(),
        Subject::Variables => "Variables".into(),
        Subject::ActiveClocks => html! { <>{ term("Active") }{ " clocks" }</> },
        Subject::Shifted => explained("Shifted", SHIFTED),
        Subject::Ignored => explained("Not compared", IGNORED),
    };
    html! {
        <tr {class}>
            <th scope="row">{ heading }</th>
            { cell(&row.earlier, &row.now, row.differs()) }
            <td class="sign">{ sign }</td>
            { cell(&row.now, &row.earlier, row.differs()) }
        </tr>
    }
}

/// One arrival's values. In a row that differs, those that the other arrival lacks stand out.
fn cell(own: &[String], other: &[String], row_differs: bool) -> Html {
    let item = |value: &String| {
        html! { <li class={classes!((row_differs && !other.contains(value)).then_some("differs"))}>{ value }</li> }
    };
    html! { <td><ul class="constraints">{ for own.iter().map(item) }</ul></td> }
}
