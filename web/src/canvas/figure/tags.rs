//! The small signs beside an automaton: badges of cycles, the scheduler's rules, and what is missing.

use loopfold_draw::edit::Need;
use loopfold_draw::{Body, CycleMark, Element, Label, Marks, Path, Point, Rect, Role, Scene, Text};
use yew::prelude::*;

use super::shapes::{label, outline};

const PADDING: f64 = 5.0;
/// Past this many of a kind, they would hide the automaton.
const MOST: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Badge { collapse: usize, is_open: bool },
    Rule,
    FixedPoint,
    Need,
}

#[derive(Default, PartialEq)]
pub struct Tags(Vec<(Kind, Label)>);

/// A cycle's badge hangs on the branch that it shares least with other cycles and with rules, and then on the longest.
fn peg(scene: &Scene, marks: &Marks, cycle: &CycleMark) -> Option<Point> {
    let lines = cycle.branches.iter().filter_map(|&at| {
        let path = &scene.branch(at)?.arrow.path;
        let cycles = marks.cycles.iter().take(MOST).filter(|other| other.branches.contains(&at)).count();
        let has_rule =
            marks.notes.iter().any(|note| note.edge == at.edge) && scene.edge(at.edge)?.shared_line.is_none();
        Some(((cycles, has_rule, -path.at(0.0).distance(path.at(0.5)) as i64), path.at(0.5)))
    });
    lines.min_by_key(|line| line.0).map(|line| line.1)
}

impl Tags {
    /// Those that last longest are placed first, so that they stand still while the others come and go.
    pub fn place(scene: &Scene, marks: &Marks, needs: &[Need]) -> Self {
        let words = |text: &str| text.lines().fold(Text::default(), |all, line| all.with(Role::Remark, line));
        let rules = marks.notes.iter().filter_map(|note| {
            let edge = scene.edge(note.edge)?;
            Some((
                Kind::Rule,
                edge.shared_line.as_ref().map_or(edge.middle(), |stem| stem.path.at(0.5)),
                words(&note.text),
            ))
        });
        let badges = marks.cycles.iter().filter_map(|cycle| {
            let kind = Kind::Badge { collapse: cycle.collapse, is_open: cycle.is_open };
            Some((kind, peg(scene, marks, cycle)?, words(&format!("↻ {}", cycle.badge))))
        });
        let fixed_point = marks.fixed_point.and_then(|location| scene.anchor(Element::Location(location)));
        let needs = needs.iter().enumerate().filter_map(|(index, need)| {
            let is_first = needs[..index].iter().all(|other| other.element != need.element);
            Some((Kind::Need, scene.anchor(need.element).filter(|_| is_first)?, words(&need.brief)))
        });
        let fixed_point = fixed_point.map(|at| (Kind::FixedPoint, at, words("fixed-point")));
        let wanted = rules.take(MOST).chain(badges.take(MOST)).chain(needs.take(MOST)).chain(fixed_point);
        let (kinds, texts): (Vec<_>, Vec<_>) = wanted.map(|(kind, at, text)| (kind, (at, text))).unzip();
        if kinds.is_empty() {
            return Self::default();
        }
        Self(kinds.into_iter().zip(scene.annotate(texts, PADDING + 2.0)).collect())
    }

    pub fn bounds(&self) -> impl Iterator<Item = Rect> {
        self.0.iter().map(|(_, label)| label.rect.grown(PADDING + 3.0))
    }

    /// The lines that tie each tag to its element, which go under the automaton.
    pub fn ties(&self) -> Html {
        let tie = |(_, it): &(Kind, Label)| Path::arc(it.rect.nearest_to(it.anchor), it.anchor, 0.0).to_string();
        html! { <path class="tie" d={self.0.iter().map(tie).collect::<String>()} /> }
    }

    /// `open` is told the collapse whose badge is pressed.
    pub fn signs(&self, open: &Callback<usize>) -> Html {
        html! { <g>{ for self.0.iter().map(|(kind, label)| sign(*kind, label, open)) }</g> }
    }
}

fn sign(kind: Kind, words: &Label, open: &Callback<usize>) -> Html {
    let (centre, size) = (words.rect.centre(), words.rect.size() + Point::new(2.0 * PADDING + 4.0, PADDING + 1.0));
    let content = html! {
        <>{ outline(Body { centre, size, radius: 12.0 }, "plate") }{ label(&Label { anchor: centre, ..words.clone() }) }</>
    };
    let name = match kind {
        Kind::Rule => "rule",
        Kind::FixedPoint => "fixed-point-tag",
        Kind::Need => "need",
        Kind::Badge { collapse, is_open } => {
            let onkeydown = open.filter_reform(move |event: KeyboardEvent| {
                matches!(event.key().as_str(), "Enter" | " ").then(|| event.prevent_default()).map(|()| collapse)
            });
            let text: Vec<_> = words.text.lines.iter().map(|line| line.plain().replace('↻', "")).collect();
            return html! {
                <g class={classes!("tag", "cycle-badge", is_open.then_some("open"))} data-testid="cycle-badge" role="button"
                    tabindex="0" aria-label={format!("Open the card of the cycle:{}", text.join(" "))}
                    onclick={open.reform(move |_| collapse)} onkeydown={move |event| _ = onkeydown.emit(event)}>{ content }</g>
            };
        }
    };
    html! { <g class={classes!("tag", name)} data-testid={name}>{ content }</g> }
}
