//! Puts the pictures of automata in frames, and joins them into one scene.
//!
//! After an edit the frames stay where they are for as long as each holds its automaton. If one must grow, its
//! automaton stays still and the others make way.

use std::rc::Rc;

use loopfold_model::network_outline::{Heading, NetworkOutline};

use super::rows;
use crate::geometry::{Point, Rect, SNAP, snapped};
use crate::scene::{FrameShape, Label, Placement, Scene};
use crate::text::{Role, Text};

/// The least space between a frame's border and what it holds. Putting the automaton on the grid may take half a step
/// of it.
const PADDING: f64 = 14.0;
/// From a frame's top left corner to that of its title.
const TITLE_INSET: Point = Point::new(12.0, 6.0);
/// The space between the title and the remark.
const REMARK_GAP: f64 = 10.0;
/// A title is bold, and so this many times as wide as it measures.
const BOLD_WIDTH: f64 = 1.08;
/// The width at which a title or a remark wraps.
const HEADING_WIDTH: f64 = 320.0;
/// The room of an automaton that has no location yet.
const EMPTY_ROOM: Rect = Rect { min: Point::new(0.0, 0.0), max: Point::new(200.0, 100.0) };

/// An automaton's picture with its heading, before its frame has a place.
struct Content {
    heading: Heading,
    title: Text,
    remark: Text,
    /// What the picture covers, in its own coordinates.
    bounds: Rect,
    /// Its numbers in the network. The offset is not known yet.
    numbers: Placement,
}

impl Content {
    fn of_all(outline: &NetworkOutline, automata: &[Rc<Scene>]) -> Vec<Self> {
        let contents = outline.frames.iter().zip(automata).map(|(frame, scene)| {
            let Heading { name, parameter, remark, .. } = &frame.heading;
            let title = if parameter.is_empty() { name.clone() } else { format!("{name}({parameter})") };
            Self {
                heading: frame.heading.clone(),
                title: Text::default().with_width(Role::Title, &title, HEADING_WIDTH),
                remark: Text::default().with_width(Role::Remark, remark, HEADING_WIDTH),
                bounds: if scene.locations.is_empty() { EMPTY_ROOM } else { scene.bounds() },
                numbers: Placement {
                    offset: Point::default(),
                    first_location: frame.locations.start,
                    first_edge: frame.edges.start,
                },
            }
        });
        contents.collect()
    }

    /// From the frame's left side to the remark.
    fn remark_indent(&self) -> f64 {
        TITLE_INSET.x + BOLD_WIDTH * self.title.size().x + REMARK_GAP
    }

    /// The room that the heading takes in the frame's top left corner.
    fn heading_size(&self) -> Point {
        let height = self.title.size().y.max(self.remark.size().y);
        Point::new(self.remark_indent() + self.remark.size().x + TITLE_INSET.x, TITLE_INSET.y + height)
    }

    fn least_size(&self) -> Point {
        let heading = self.heading_size();
        let picture = self.bounds.grown(PADDING).size();
        Point::new(picture.x.max(heading.x), picture.y + heading.y - SNAP)
    }

    /// The part of a frame that is left for the picture and its padding. The padding may reach into the heading.
    fn room_in(&self, frame: Rect) -> Rect {
        Rect { min: frame.min + Point::new(0.0, self.heading_size().y - SNAP), max: frame.max }
    }

    /// The offset that puts the picture in the middle of a frame.
    fn offset_into(&self, frame: Rect) -> Point {
        snapped(self.room_in(frame).centre() - self.bounds.centre())
    }

    /// Whether an earlier frame still holds the heading, and the picture where that frame has it.
    fn fits(&self, earlier: &FrameShape) -> bool {
        let room = self.room_in(earlier.rect).grown(SNAP - PADDING);
        let picture = self.bounds.moved(earlier.placement.offset);
        room.union(picture) == room && self.heading_size().x <= earlier.rect.size().x + SNAP
    }

    fn frame(&self, rect: Rect, offset: Point, starts_row: bool) -> FrameShape {
        let flush_left =
            |indent: f64, text: &Text| Label::starting_at(rect.min + Point::new(indent, TITLE_INSET.y), text.clone());
        FrameShape {
            rect,
            title: flush_left(TITLE_INSET.x, &self.title),
            remark: (!self.remark.is_empty()).then(|| flush_left(self.remark_indent(), &self.remark)),
            heading: self.heading.clone(),
            placement: Placement { offset, ..self.numbers },
            starts_row,
        }
    }
}

/// The scene of these pictures of the outline's first automata, in rows that suit a view of this size.
pub fn framed(outline: &NetworkOutline, automata: Vec<Rc<Scene>>, view: Point) -> Scene {
    let contents = Content::of_all(outline, &automata);
    let sizes: Vec<Point> = contents.iter().map(Content::least_size).collect();
    joined(outline, in_rows(&contents, &rows::breaks(&sizes, view), Point::default()), automata, None)
}

/// The scene of these pictures after an edit of `earlier`, which has as many frames.
pub fn reframed(outline: &NetworkOutline, automata: Vec<Rc<Scene>>, earlier: &Scene) -> Scene {
    let contents = Content::of_all(outline, &automata);
    let Some(grown) = contents.iter().zip(&earlier.frames).position(|(content, frame)| !content.fits(frame)) else {
        return in_same_places(outline, automata, earlier);
    };
    let starts_row: Vec<bool> = earlier.frames.iter().map(|frame| frame.starts_row).collect();
    let moved_to = in_rows(&contents, &starts_row, Point::default())[grown].placement.offset;
    let frames = in_rows(&contents, &starts_row, earlier.frames[grown].placement.offset - moved_to);
    joined(outline, frames, automata, Some(earlier))
}

/// The scene of these pictures, each in the frame and the place that it has in `earlier`.
pub fn in_same_places(outline: &NetworkOutline, automata: Vec<Rc<Scene>>, earlier: &Scene) -> Scene {
    let contents = Content::of_all(outline, &automata);
    let frames = contents.iter().zip(&earlier.frames);
    let frames = frames.map(|(content, frame)| content.frame(frame.rect, frame.placement.offset, frame.starts_row));
    joined(outline, frames.collect(), automata, Some(earlier))
}

/// The frames in a block whose top left corner is at `corner`, which is on the grid.
fn in_rows(contents: &[Content], starts_row: &[bool], corner: Point) -> Vec<FrameShape> {
    let sizes: Vec<Point> = contents.iter().map(Content::least_size).collect();
    let mut frames = Vec::new();
    for ((content, rect), &is_first) in contents.iter().zip(rows::place(&sizes, starts_row)).zip(starts_row) {
        frames.push(content.frame(rect.moved(corner), content.offset_into(rect) + corner, is_first));
    }
    frames
}

fn joined(
    outline: &NetworkOutline,
    frames: Vec<FrameShape>,
    automata: Vec<Rc<Scene>>,
    earlier: Option<&Scene>,
) -> Scene {
    let mut scene = Scene { notice: notice(outline, &automata), ..Scene::default() };
    for (index, (frame, automaton)) in frames.iter().zip(&automata).enumerate() {
        let placement = frame.placement;
        // The page renders only the shapes that are not the very ones that it has.
        let is_unchanged = |earlier: &&Scene| {
            earlier.frames[index].placement == placement && Rc::ptr_eq(&earlier.automata[index], automaton)
        };
        if let Some(earlier) = earlier.filter(is_unchanged) {
            let (locations, edges) = earlier.shapes_in(index);
            scene.locations.extend_from_slice(locations);
            scene.edges.extend_from_slice(edges);
        } else {
            scene.locations.extend(automaton.locations.iter().map(|shape| placement.location(shape)));
            scene.edges.extend(automaton.edges.iter().map(|shape| placement.edge(shape)));
        }
    }
    Scene { frames, automata, ..scene }
}

/// What is left out of the picture, if anything is.
fn notice(outline: &NetworkOutline, automata: &[Rc<Scene>]) -> Option<String> {
    if automata.len() < outline.frames.len() {
        return Some(format!("Showing {} of {} automata", automata.len(), outline.frames.len()));
    }
    let mut frames = outline.frames.iter().zip(automata);
    frames.find_map(|(frame, scene)| Some(format!("{} in {}", scene.notice.as_ref()?, frame.heading.name)))
}
