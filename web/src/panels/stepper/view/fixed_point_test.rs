//! Shows the fixed-point test as a table of two states.

use yew::prelude::*;

use crate::common::Position;
use crate::panels::stepper::replay::fixed_point_test::{Agreement, FixedPointTest, TestRow};
use crate::ui::{segment, setting};

/// The earlier state beside the new one.
pub fn test_table(test: &FixedPointTest) -> Html {
    let test_id = if test.is_fixed_point { "fixed-point" } else { "revisit" };
    html! {
        <section class="side-by-side" data-testid={test_id} aria-label="Fixed-point test">
            <table>
                <thead>
                    <tr>
                        <td />
                        <th scope="col">{ format!("State {}", test.earlier_number) }</th>
                        <td />
                        <th scope="col">{ "Now" }</th>
                    </tr>
                </thead>
                <tbody>{ for test.rows.iter().map(table_row) }</tbody>
            </table>
        </section>
    }
}

/// Chooses between the test and the zone after the branch's resets, which share their place. The choice of the zone
/// holds for one position.
pub fn test_or_zone_switch(position: Position, zone_instead_at: &UseStateHandle<Option<Position>>) -> Html {
    let shows_zone = **zone_instead_at == Some(position);
    html! {
        <div class="segmented" role="group" aria-label="Show">
            { segment("Test", "show-test", !shows_zone, setting(zone_instead_at, None)) }
            { segment("Zone", "show-zone", shows_zone, setting(zone_instead_at, Some(position))) }
        </div>
    }
}

fn table_row(row: &TestRow) -> Html {
    let (class, sign) = match row.agreement {
        Agreement::Equal => ("equal", "="),
        Agreement::Different => ("different", "≠"),
        Agreement::Shifted => ("shifted", "→"),
        Agreement::Ignored => ("ignored", ""),
    };
    html! {
        <tr {class}>
            <th scope="row">{ row.subject }</th>
            { cell(&row.earlier, &row.now, row.agreement) }
            <td class="sign">{ sign }</td>
            { cell(&row.now, &row.earlier, row.agreement) }
        </tr>
    }
}

/// One state's constraints. In a row that differs, those that the other state lacks stand out.
fn cell(own: &[String], other: &[String], agreement: Agreement) -> Html {
    let item = |constraint: &String| {
        let differs = agreement == Agreement::Different && !other.contains(constraint);
        html! { <li class={classes!(differs.then_some("differs"))}>{ constraint }</li> }
    };
    html! { <td><ul class="constraints">{ for own.iter().map(item) }</ul></td> }
}
