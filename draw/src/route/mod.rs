//! Lines and labels between locations that are already placed.
//!
//! Each part takes the cheapest shape among what is drawn so far. Then each is taken up and laid again, now knowing
//! the rest. Last, any label that still touches something moves to the nearest free place.

mod edge;
mod field;
mod label;

use std::rc::Rc;

use crate::geometry::{Body, Point, Rect};
use crate::path::Path;
use crate::scene::{EdgeShape, Label, LocationShape, Scene};
use crate::sketch::Sketch;
use crate::text::Text;
use field::{Field, Obstacle};

const ENTRY_LENGTH: f64 = 30.0;
/// No shape that is tried strays further than this from the points that it joins.
const REACH: f64 = 340.0;

type Shapes = (Vec<Rc<LocationShape>>, Vec<Rc<EdgeShape>>);

struct Choice<T> {
    cost: f64,
    shape: T,
}

/// The option for which its own cost and that of `build` sum to the least. Options come cheapest first, and `build`
/// is told the cost past which it may give up.
fn cheapest<O, T>(
    options: impl IntoIterator<Item = (f64, O)>,
    mut build: impl FnMut(O, f64) -> Option<Choice<T>>,
) -> Option<Choice<T>> {
    let mut best: Option<Choice<T>> = None;
    for (own, option) in options {
        let limit = best.as_ref().map_or(f64::INFINITY, |best| best.cost) - own;
        if limit <= 0.0 {
            break;
        }
        if let Some(choice) = build(option, limit).filter(|choice| choice.cost < limit) {
            best = Some(Choice { cost: own + choice.cost, shape: choice.shape });
        }
    }
    best
}

pub fn all(sketch: &Sketch, positions: &[Point]) -> Shapes {
    let (effort, rounds) = match sketch.branch_count() {
        0..=40 => (40, 3),
        41..=150 => (13, 2),
        _ => (7, 1),
    };
    lay_all(sketch, positions, effort, rounds).finish()
}

pub fn quickly(sketch: &Sketch, positions: &[Point]) -> Shapes {
    lay_all(sketch, positions, 7, 1).finish()
}

/// How tangled a quick routing of these positions is, and how large.
pub fn trial(sketch: &Sketch, positions: &[Point]) -> (f64, Point) {
    let sheet = lay_all(sketch, positions, 13, 2);
    let bounds = sheet.obstacles().map(|obstacle| obstacle.bounds).reduce(Rect::union).unwrap_or_default();
    (sheet.costs.iter().sum(), bounds.size())
}

fn lay_all<'a>(sketch: &'a Sketch, positions: &[Point], effort: usize, rounds: usize) -> Sheet<'a> {
    let mut sheet = Sheet::new(sketch, positions, effort);
    // Short plain edges have the best claim to a straight line, and loops can go anywhere.
    let mut order: Vec<_> = (0..sketch.edges.len()).collect();
    order.sort_by_key(|&index| {
        let edge = &sketch.edges[index];
        let lengths = edge.branches.iter().map(|branch| positions[edge.source].distance(positions[branch.target]));
        let length = lengths.fold(0.0, f64::max) as u64;
        (length == 0, length)
    });
    for _ in 0..rounds {
        order.iter().for_each(|&edge| sheet.lay_edge(edge));
        (0..positions.len()).for_each(|location| sheet.lay_location(location));
    }
    sheet
}

/// Like [`all`], but keeps every shape of `scene` that the differences between `before` and `sketch` leave alone.
pub fn changes(sketch: &Sketch, positions: &[Point], before: &Sketch, scene: &Scene) -> Shapes {
    let mut sheet = Sheet::new(sketch, positions, 13);
    let has_moved: Vec<_> = sheet.bodies.iter().zip(&scene.locations).map(|(body, old)| *body != old.body).collect();
    let moved = sheet.bodies.iter().zip(&has_moved).filter(|(_, moved)| **moved);
    let moved: Vec<_> = moved.map(|(body, _)| body.bounds().grown(4.0)).collect();
    let is_clear = |parts: &[Obstacle]| !parts.iter().any(|part| moved.iter().any(|&rect| part.touches(rect)));
    for (index, edge) in sketch.edges.iter().enumerate() {
        let ends_stay = !has_moved[edge.source] && edge.branches.iter().all(|branch| !has_moved[branch.target]);
        let parts = Obstacle::of_edge(&scene.edges[index]);
        if ends_stay && *edge == before.edges[index] && is_clear(&parts) {
            sheet.edges[index] = Some((scene.edges[index].clone(), parts));
        }
    }
    for (index, old) in scene.locations.iter().enumerate().filter(|(index, _)| !has_moved[*index]) {
        sheet.locations[index] = Some((old.clone(), Obstacle::around(old)));
    }
    for edge in 0..sketch.edges.len() {
        if sheet.edges[edge].is_none() {
            sheet.lay_edge(edge);
        }
    }
    (0..positions.len()).filter(|&location| has_moved[location]).for_each(|location| sheet.lay_location(location));
    sheet.finish()
}

pub fn annotations(scene: &Scene, texts: impl IntoIterator<Item = (Point, Text)>, padding: f64) -> Vec<Label> {
    let mut obstacles: Vec<_> = scene.locations.iter().map(|location| Obstacle::location(location.body)).collect();
    obstacles.extend(scene.locations.iter().flat_map(|location| Obstacle::around(location)));
    obstacles.extend(scene.edges.iter().flat_map(|edge| Obstacle::of_edge(edge)));
    let place = |(anchor, text): (Point, Text)| {
        let label = label::in_the_clear(&obstacles, &text.into(), anchor, padding);
        obstacles.push(Obstacle::label(label.rect.grown(padding)));
        label
    };
    texts.into_iter().map(place).collect()
}

/// A shape that has been laid, with what it puts in the way of others.
type Laid<T> = Option<(Rc<T>, Vec<Obstacle>)>;

struct Sheet<'a> {
    sketch: &'a Sketch,
    effort: usize,
    bodies: Vec<Body>,
    solids: Vec<Obstacle>,
    locations: Vec<Laid<LocationShape>>,
    edges: Vec<Laid<EdgeShape>>,
    /// What each edge cost when it was last laid.
    costs: Vec<f64>,
}

impl<'a> Sheet<'a> {
    fn new(sketch: &'a Sketch, positions: &[Point], effort: usize) -> Self {
        let bodies: Vec<_> = sketch.locations.iter().zip(positions).map(|(it, &centre)| it.body(centre)).collect();
        let solids = bodies.iter().map(|&body| Obstacle::location(body)).collect();
        let (locations, edges) = (vec![None; bodies.len()], vec![None; sketch.edges.len()]);
        Self { sketch, effort, bodies, solids, locations, edges, costs: vec![0.0; sketch.edges.len()] }
    }

    fn obstacles(&self) -> impl Iterator<Item = &Obstacle> {
        let locations = self.locations.iter().flatten().flat_map(|laid| &laid.1);
        self.solids.iter().chain(locations).chain(self.edges.iter().flatten().flat_map(|laid| &laid.1))
    }

    fn lay_edge(&mut self, index: usize) {
        self.edges[index] = None;
        let edge = &self.sketch.edges[index];
        let targets = edge.branches.iter().map(|branch| self.bodies[branch.target].centre);
        let hints = edge.branches.iter().flat_map(|branch| &branch.bends).chain(&edge.branch_point).copied();
        let region = Rect::holding(targets.chain(hints).chain([self.bodies[edge.source].centre])).grown(REACH);
        let router = edge::Router { sketch: self.sketch, bodies: &self.bodies, edge, effort: self.effort };
        self.edges[index] = router.route(&mut Field::within(region, self.obstacles())).map(|choice| {
            self.costs[index] = choice.cost;
            let parts = Obstacle::of_edge(&choice.shape);
            (choice.shape.into(), parts)
        });
    }

    fn lay_location(&mut self, index: usize) {
        self.locations[index] = None;
        let (location, body) = (&self.sketch.locations[index], self.bodies[index]);
        let mut field = Field::within(body.bounds().grown(REACH), self.obstacles());
        let angles = [180.0, 225.0, 135.0, 270.0, 90.0, 315.0, 45.0, 0.0].into_iter().filter(|_| location.is_initial);
        let ways = angles.enumerate().map(|(rank, angle)| (10.0 * rank as f64, Point::heading(angle)));
        let entry = cheapest(ways, |way, limit| {
            let arrow = Path::arc(body.rim(way) + way * ENTRY_LENGTH, body.rim(way) + way, 0.0).with_head();
            Some(Choice { cost: field.line_cost(&arrow.points(), &[body], None, limit), shape: arrow })
        });
        let entry = entry.map(|choice| choice.shape);
        field.obstacles.extend(entry.iter().map(|arrow| Obstacle::line(arrow.points())));
        let rect = Rect::around(body.centre, location.name.size());
        let shape = LocationShape {
            index: location.index,
            body,
            name: Label { text: location.name.clone(), rect, anchor: body.centre },
            caption: label::around(&field, &location.caption, body).shape,
            entry,
            is_final: location.is_final,
            has_hidden_branches: location.has_hidden_branches,
        };
        let parts = Obstacle::around(&shape);
        self.locations[index] = Some((shape.into(), parts));
    }

    /// Moves every label that touches something, and hands over the shapes.
    fn finish(self) -> Shapes {
        let mut obstacles: Vec<_> = self.obstacles().filter(|obstacle| !obstacle.is_label()).cloned().collect();
        let mut locations: Vec<_> = self.locations.into_iter().flatten().map(|laid| laid.0).collect();
        let mut edges: Vec<_> = self.edges.into_iter().flatten().map(|laid| laid.0).collect();
        // Labels that are well placed claim their room before any other looks for some.
        let mut must_move = |label: &Label| {
            let is_blocked = obstacles.iter().any(|obstacle| obstacle.touches(label.rect.grown(0.5)));
            obstacles.extend((!is_blocked).then(|| Obstacle::label(label.rect)));
            is_blocked
        };
        let captions: Vec<_> = locations.iter().map(|it| it.caption.as_ref().is_some_and(&mut must_move)).collect();
        let labels: Vec<Vec<_>> = edges.iter().map(|edge| edge.labels().map(&mut must_move).collect()).collect();
        let mut relocate = |label: &mut Label| {
            *label = label::in_the_clear(&obstacles, &label.text, label.anchor, 0.0);
            obstacles.push(Obstacle::label(label.rect));
        };
        for (location, _) in locations.iter_mut().zip(captions).filter(|(_, is_blocked)| *is_blocked) {
            Rc::make_mut(location).caption.iter_mut().for_each(&mut relocate);
        }
        for (edge, blocked) in edges.iter_mut().zip(labels).filter(|(_, blocked)| blocked.contains(&true)) {
            let labels = Rc::make_mut(edge).labels_mut().zip(blocked);
            labels.filter(|(_, is_blocked)| *is_blocked).for_each(|(label, _)| relocate(label));
        }
        (locations, edges)
    }
}
