//! The layout and the pictures of graphs that are made up for the purpose.

use loopfold_draw::Point;

use super::grid::Grid;
use super::picture::{Picture, Status};
use super::structure::{Arc, Focus, Fold, Graph, Node};

const FRAME: Point = Point::new(420.0, 200.0);

/// A path through these locations. Node i is discovered and visited at step i.
fn path(locations: impl IntoIterator<Item = usize>) -> Graph {
    let mut graph = Graph::default();
    for (index, location) in locations.into_iter().enumerate() {
        let name = format!("L{location}");
        let parent = index.checked_sub(1);
        graph.nodes.push(Node {
            label: name.clone(),
            name,
            location,
            is_final: false,
            parent,
            discovered_at: index,
            visited_at: Some(index),
        });
        graph.arcs.extend(parent.map(|source| Arc {
            source,
            target: index,
            label: String::new(),
            followed_at: index,
            closes_cycle: false,
            shifted_name: None,
        }));
    }
    graph
}

/// Adds an arc that closes a cycle at this step, and folds that cycle at the next.
fn close(graph: &mut Graph, source: usize, target: usize, step: usize) {
    graph.arcs.push(Arc {
        source,
        target,
        label: String::new(),
        followed_at: step,
        closes_cycle: true,
        shifted_name: None,
    });
    graph.folds.push(Fold { step: step + 1, nodes: (target..=source).collect() });
}

fn picture(graph: &Graph, focus: Focus) -> Picture {
    Picture::new(graph, &Grid::new(graph, graph.folds_by(focus.step)), focus, FRAME)
}

fn statuses(picture: &Picture) -> Vec<Status> {
    picture.tiles.iter().map(|tile| tile.status).collect()
}

#[test]
fn laps_pile_up_as_rows() {
    let grid = Grid::new(&path([0, 1, 2, 1, 2, 1]), 0);
    let cells: Vec<_> = (0..6).map(|node| (grid.cell(node).column, grid.cell(node).row)).collect();
    assert_eq!(cells, [(0, 0), (1, 0), (2, 0), (1, 1), (2, 1), (1, 2)]);
}

#[test]
fn a_state_waits_then_is_on_the_stack_then_is_finished() {
    let mut graph = path([0, 1, 2]);
    graph.nodes[2].visited_at = Some(3);
    let at = |step, node| statuses(&picture(&graph, Focus { step, node, ..Focus::default() }));
    assert_eq!(at(0, Some(0)), [Status::Current]);
    assert_eq!(at(2, Some(1)), [Status::OnStack, Status::Current, Status::Waiting]);
    assert_eq!(at(4, Some(0)), [Status::Current, Status::Finished, Status::Finished]);
}

#[test]
fn a_repeat_stands_under_the_earlier_state_and_then_the_cycle_slides_into_it() {
    let mut graph = path([0, 1]);
    close(&mut graph, 1, 0, 2);
    let found = picture(&graph, Focus { step: 2, node: Some(1), arc: Some(1), compared_node: Some(0) });
    let lit: Vec<_> = found.tiles.iter().filter(|tile| tile.is_compared).map(|tile| tile.rect).collect();
    assert!(lit.len() == 2 && lit[0].min.x == lit[1].min.x && lit[0].max.y < lit[1].min.y, "{lit:?}");

    let folded = picture(&graph, Focus { step: 3, node: Some(0), ..Focus::default() });
    assert_eq!(statuses(&folded), [Status::Current, Status::Merged, Status::Merged]);
    assert!(folded.tiles.iter().all(|tile| tile.rect == folded.tiles[0].rect));
    assert_eq!((folded.tiles[0].cycle_size, folded.arrows.len()), (Some(2), 0));
}

#[test]
fn an_outer_fold_takes_in_what_an_inner_one_holds() {
    let mut graph = path([0, 1, 2, 3]);
    close(&mut graph, 3, 2, 4);
    close(&mut graph, 2, 1, 6);
    assert_eq!(Grid::new(&graph, 1).representatives, [0, 1, 2, 2]);
    let grid = Grid::new(&graph, 2);
    assert_eq!((grid.representatives, grid.cycle_sizes), (vec![0, 1, 1, 1], vec![0, 3, 0, 0]));
}

#[test]
fn a_large_graph_shows_a_neighbourhood_of_the_current_state() {
    for locations in [3, 50_000] {
        let graph = path((0..50_000).map(|index| index % locations));
        let picture = picture(&graph, Focus { step: 31_234, node: Some(31_234), ..Focus::default() });
        let current = picture.tiles.iter().find(|tile| tile.status == Status::Current).unwrap();
        assert!(picture.camera.view.contains(current.rect.min) && picture.camera.view.contains(current.rect.max));
        assert!((2..30).contains(&picture.tiles.len()) && !picture.is_whole && picture.states_found == 31_235);
    }
}

#[test]
fn no_arrow_crosses_a_tile() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let mut graph = path((0..10).map(|_| random.usize(..5)));
        for followed_at in 10..16 {
            let source = random.usize(..10);
            let target = random.usize(..10);
            graph.arcs.push(Arc {
                source,
                target,
                label: String::new(),
                followed_at,
                closes_cycle: false,
                shifted_name: None,
            });
        }
        let focus = Focus { step: 16, ..Focus::default() };
        let picture = Picture::new(&graph, &Grid::new(&graph, 0), focus, FRAME * 10.0);
        assert_eq!(picture.tiles.len(), 10);
        for arrow in &picture.arrows {
            let mut points = (0..=100).map(|place| arrow.route.arrow.path.at(f64::from(place) / 100.0));
            assert!(
                points.all(|point| picture.tiles.iter().all(|tile| !tile.rect.grown(-1.0).contains(point))),
                "{graph:?}"
            );
        }
    }
}
