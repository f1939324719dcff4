//! The small signs beside an automaton: badges of cycles, the scheduler's rules, the processes in a location, the
//! fixed-point, and what is missing.

use loopfold_draw::edit::Need;
use loopfold_draw::{Body, CycleMark, Element, Label, Marks, Note, Occupants, Path, Point, Rect, Role, Scene, Text};
use yew::prelude::*;

use super::shapes::{label, rounded_rect};
use crate::ui::pressing_by_key;

/// What a plate adds to the size of its text.
const PLATE_PADDING: Point = Point::new(14.0, 6.0);
const PLATE_RADIUS: f64 = 12.0;
/// The room that is kept free around a tag's text, from the automaton and from the view's border.
const CLEARANCE: f64 = 7.0;
const BORDER_CLEARANCE: f64 = 8.0;
/// Past this many of a kind, they would hide the automaton.
const MOST_OF_A_KIND: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A button that opens the card of a collapse.
    CycleBadge {
        collapse: usize,
        is_open: bool,
    },
    Rule,
    /// The processes of a template that are in a location.
    Occupants,
    FixedPoint,
    Need,
}

/// A tag that has no place yet.
struct Unplaced {
    kind: Kind,
    /// The point of the automaton that it is about.
    anchor: Point,
    words: String,
}

/// The tags of a scene, placed so that they cover nothing.
#[derive(Default, PartialEq)]
pub struct Tags(Vec<(Kind, Label)>);

impl Tags {
    /// Places the tags. Those that last longest come first, so that they stand still while the others come and go.
    pub fn place(scene: &Scene, marks: &Marks, needs: &[Need]) -> Self {
        let mut tags = Vec::new();
        tags.extend(marks.notes.iter().filter_map(|note| rule_tag(scene, note)).take(MOST_OF_A_KIND));
        tags.extend(marks.cycles.iter().filter_map(|cycle| cycle_badge(scene, marks, cycle)).take(MOST_OF_A_KIND));
        tags.extend(need_tags(scene, needs).take(MOST_OF_A_KIND));
        tags.extend(marks.occupants.iter().filter_map(|it| occupants_tag(scene, it)).take(MOST_OF_A_KIND));
        // In a network the fixed-point is in all automata at once, and each has the ring. One tag says what that means.
        if let Some(anchor) = marks.fixed_point.iter().find_map(|&location| scene.anchor(Element::Location(location))) {
            tags.push(Unplaced { kind: Kind::FixedPoint, anchor, words: "fixed-point".into() });
        }
        if tags.is_empty() {
            // Even to place nothing, the scene would work out what it covers.
            return Self::default();
        }
        let labels = scene.annotate(tags.iter().map(|tag| (tag.anchor, typeset(&tag.words))), CLEARANCE);
        Self(tags.iter().map(|tag| tag.kind).zip(labels).collect())
    }

    /// What each tag covers.
    pub fn bounds(&self) -> impl Iterator<Item = Rect> {
        self.0.iter().map(|(_, label)| label.rect.grown(BORDER_CLEARANCE))
    }

    /// The lines from each tag to its element, which go under the automaton.
    pub fn leaders(&self) -> Html {
        let leader = |label: &Label| Path::arc(label.rect.nearest_to(label.anchor), label.anchor, 0.0).to_string();
        let lines: String = self.0.iter().map(|(_, label)| leader(label)).collect();
        html! { <path class="tag-leader" d={lines} /> }
    }

    /// The tags themselves. `on_open` is told the collapse whose badge is pressed.
    pub fn plates(&self, on_open: &Callback<usize>) -> Html {
        let tags = self.0.iter().map(|(kind, words)| match *kind {
            Kind::CycleBadge { collapse, is_open } => badge_button(words, is_open, on_open.reform(move |()| collapse)),
            Kind::Rule => plain_tag(words, "rule"),
            Kind::Occupants => plain_tag(words, "occupants"),
            Kind::FixedPoint => plain_tag(words, "fixed-point-tag"),
            Kind::Need => plain_tag(words, "need"),
        });
        html! { <g>{ for tags }</g> }
    }
}

fn typeset(words: &str) -> Text {
    words.lines().fold(Text::default(), |text, line| text.with(Role::Remark, line))
}

fn rule_tag(scene: &Scene, note: &Note) -> Option<Unplaced> {
    let edge = scene.edge(note.edge)?;
    let anchor = edge.shared_line.as_ref().map_or(edge.middle(), |line| line.path.at(0.5));
    Some(Unplaced { kind: Kind::Rule, anchor, words: note.text.clone() })
}

fn occupants_tag(scene: &Scene, occupants: &Occupants) -> Option<Unplaced> {
    let anchor = scene.anchor(Element::Location(occupants.location))?;
    Some(Unplaced { kind: Kind::Occupants, anchor, words: occupants.names.clone() })
}

/// A cycle's badge hangs on the branch that it shares least with other cycles and with rules, and then on the longest.
fn cycle_badge(scene: &Scene, marks: &Marks, cycle: &CycleMark) -> Option<Unplaced> {
    let mut candidates = Vec::new();
    for &at in &cycle.branches {
        let Some((edge, branch)) = scene.edge(at.edge).zip(scene.branch(at)) else { continue };
        let cycles = marks.cycles.iter().take(MOST_OF_A_KIND).filter(|other| other.branches.contains(&at)).count();
        let has_rule = edge.shared_line.is_none() && marks.notes.iter().any(|note| note.edge == at.edge);
        let middle = branch.arrow.path.at(0.5);
        let half_length = branch.arrow.path.at(0.0).distance(middle) as i64;
        let crowding = (cycles, has_rule, -half_length);
        candidates.push((crowding, middle));
    }
    let (_, anchor) = candidates.into_iter().min_by_key(|&(crowding, _)| crowding)?;
    let kind = Kind::CycleBadge { collapse: cycle.collapse, is_open: cycle.is_open };
    Some(Unplaced { kind, anchor, words: format!("↻ {}", cycle.badge) })
}

/// A tag for the first need of each element.
fn need_tags(scene: &Scene, needs: &[Need]) -> impl Iterator<Item = Unplaced> {
    needs.iter().enumerate().filter_map(|(index, need)| {
        if needs[..index].iter().any(|earlier| earlier.element == need.element) {
            return None;
        }
        Some(Unplaced { kind: Kind::Need, anchor: scene.anchor(need.element)?, words: need.brief.clone() })
    })
}

fn plate(words: &Label) -> Html {
    let centre = words.rect.centre();
    let body = Body { centre, size: words.rect.size() + PLATE_PADDING, radius: PLATE_RADIUS };
    // With its anchor in its middle, the text is centred and has no leader of its own.
    html! { <>{ rounded_rect(body, "plate") }{ label(&Label { anchor: centre, ..words.clone() }) }</> }
}

fn plain_tag(words: &Label, name: &'static str) -> Html {
    html! { <g class={classes!("tag", name)} data-testid={name}>{ plate(words) }</g> }
}

fn badge_button(words: &Label, is_open: bool, on_press: Callback<()>) -> Html {
    let spoken: Vec<String> = words.text.lines.iter().map(|line| line.plain().replace('↻', "")).collect();
    let onclick = on_press.reform(drop);
    let onkeydown = pressing_by_key(on_press);
    html! {
        <g class={classes!("tag", "cycle-badge", is_open.then_some("open"))} data-testid="cycle-badge" role="button"
            tabindex="0" aria-label={format!("Open the card of the cycle:{}", spoken.join(" "))} {onclick} {onkeydown}>
            { plate(words) }
        </g>
    }
}
