//! The drawing of a network's automata, and how a trace points into it.

use loopfold_core::Options;
use loopfold_core::unstable::{Analysis, Drawing};
use loopfold_model::network_outline::NetworkOutline;

const MODULES: &str = "pta
module sender
  n : [0..3] init 0;
  s : [0..5] init 0;
  x : clock;
  invariant (s=0 => x<=4) & (s=2 => x<=1) endinvariant
  [send] s=0 & x>=1 -> (s'=2) & (x'=0) & (n'=min(n+1, 3));
  [ack] s=2 -> (s'=5);
  [] s=2 & x=1 -> (s'=0) & (x'=0);
  [] s=4 -> (s'=3);
endmodule
module link
  full : bool init false;
  [send] true -> 0.5 : (full'=true) + 0.5 : (full'=false);
  [ack] full -> (full'=false);
endmodule
";

/// It backs off for one of five lengths with probability 1/10 each, and otherwise ends.
const BACK_OFF: &str = "pta
module station
  s : [0..2] init 0;
  slots : [0..5] init 0;
  x : clock;
  invariant x<=1 endinvariant
  [go] s=0 -> 0.1 : (s'=1) & (x'=0) & (slots'=1) + 0.1 : (s'=1) & (x'=0) & (slots'=2) + 0.5 : (s'=2)
    + 0.1 : (s'=1) & (x'=0) & (slots'=3) + 0.1 : (s'=1) & (x'=0) & (slots'=4) + 0.1 : (s'=1) & (x'=0) & (slots'=5);
  [] s=1 -> (s'=0);
endmodule
module other [go] true -> true; endmodule
";

fn asking(target: &str) -> Options {
    let mut options = Options::default();
    options.target = Some(target.into());
    options
}

/// Each edge as `source action guard -> targets`.
fn edges(outline: &NetworkOutline) -> Vec<String> {
    let edges = outline.edges.iter().map(|edge| {
        let targets: Vec<_> = edge.branches.iter().map(|it| outline.locations[it.target].name.as_str()).collect();
        format!("{} [{}] {} -> {}", outline.locations[edge.source].name, edge.action, edge.guard, targets.join(" "))
    });
    edges.collect()
}

#[test]
fn a_module_is_drawn_over_its_control_variable_without_a_target() {
    let Drawing { outline, targets } = Drawing::read(MODULES, &Options::default()).unwrap();
    let frames: Vec<_> = outline.frames.iter().map(|it| (it.heading.name.as_str(), it.locations.clone())).collect();
    assert_eq!(frames, [("sender", 0..3), ("link", 3..5)]);
    assert_eq!(targets.concat(), ["s=0", "s=2", "s=5", "full=false", "full=true"]);
    let invariants: Vec<_> = outline.locations.iter().map(|location| location.invariant.as_str()).collect();
    assert_eq!(invariants, ["x <= 4", "x <= 1", "", "", ""]);
    let expected = [
        "s=0 [send] x >= 1 -> s=2",
        "s=2 [ack]  -> s=5",
        "s=2 [] x == 1 -> s=0",
        "full=false [send]  -> full=true full=false",
        "full=true [send]  -> full=true full=false",
        "full=true [ack]  -> full=false",
    ];
    assert_eq!(edges(&outline), expected);
    assert_eq!(outline.edges[0].branches[0].updates, ["x := 0", "n := min(n + 1, 3)"]);
    let aimed = Drawing::read(MODULES, &asking("s=5")).unwrap().outline;
    assert_eq!(Vec::from_iter(aimed.final_locations()), [2]);
    let both = Drawing::read(MODULES, &asking("s=2 & full")).unwrap().outline;
    assert_eq!(Vec::from_iter(both.final_locations()), [1, 4]);
}

#[test]
fn many_branches_to_one_location_are_one_arrow() {
    let outline = Drawing::read(BACK_OFF, &Options::default()).unwrap().outline;
    assert_eq!(edges(&outline)[0], "s=0 [go]  -> s=1 s=2");
    let bundle = &outline.edges[0].branches[0];
    assert_eq!(bundle.weight, "0.5");
    assert_eq!(bundle.updates, ["x := 0", "1 of 5 outcomes"]);
}

#[test]
fn a_template_with_a_selection_has_one_edge_for_all_its_values() {
    let source = r#"<nta><declaration>int n; clock x;</declaration><template><name>P</name>
        <location id="a"><name>A</name><label kind="invariant">x &lt;= 1</label></location>
        <location id="b"><name>B</name></location><init ref="a"/>
        <transition><source ref="a"/><target ref="b"/><label kind="select">e : int[0,3]</label>
        <label kind="guard">e == 3</label><label kind="assignment">n = e == 3, n += 1, n=n&amp;6</label></transition>
        </template><system>system P;</system></nta>"#;
    let outline = Drawing::read(source, &Options::default()).unwrap().outline;
    assert_eq!((outline.is_framed, outline.edges.len()), (false, 1));
    assert_eq!(outline.edges[0].branches[0].updates, ["n := e == 3", "n += 1", "n := n bitand 6"]);
    let trace = Analysis::new(source, &Options::default(), &mut ()).trace(1e-6).unwrap();
    assert_eq!(trace.nodes[0].process_edges, [0]);
}

#[test]
fn a_selection_after_a_branch_point_is_one_branch_for_all_its_values() {
    let source = r#"<nta><declaration>int n;</declaration><template><name>P</name>
        <location id="a"><urgent/></location><location id="b"/><location id="c"/><branchpoint id="p"/><init ref="a"/>
        <transition><source ref="a"/><target ref="p"/></transition>
        <transition><source ref="p"/><target ref="b"/><label kind="select">e : int[0,2]</label>
        <label kind="assignment">n = e</label></transition>
        <transition><source ref="p"/><target ref="c"/></transition>
        </template><system>system P;</system></nta>"#;
    let trace = Analysis::new(source, &Options::default(), &mut ()).trace(1e-6).unwrap();
    let mut branches: Vec<_> = trace.arcs.iter().map(|arc| arc.process_branches[0].branch).collect();
    branches.sort_unstable();
    assert_eq!(branches, [0, 0, 0, 1]);
}

#[test]
fn a_jani_automaton_is_drawn_over_its_locations_with_its_own_names() {
    let automaton = |name: &str| {
        format!(
            r#"{{"name": "{name}", "variables": [{{"name": "x", "type": "clock", "initial-value": 0}}],
            "initial-locations": ["a"], "locations": [{{"name": "a"}}, {{"name": "b"}}],
            "edges": [{{"location": "a", "guard": {{"exp": {{"op": "≥", "left": "x", "right": 2}}}},
                "destinations": [{{"location": "b"}}]}}]}}"#
        )
    };
    let source = format!(
        r#"{{"jani-version": 1, "name": "pair", "type": "pta", "automata": [{}, {}],
        "system": {{"elements": [{{"automaton": "P"}}, {{"automaton": "Q"}}]}}}}"#,
        automaton("P"),
        automaton("Q")
    );
    let Drawing { outline, targets } = Drawing::read(&source, &Options::default()).unwrap();
    assert_eq!(edges(&outline), ["a [] x >= 2 -> b"; 2]);
    assert_eq!(targets.concat(), ["P.a", "P.b", "Q.a", "Q.b"]);
}

#[test]
fn every_arc_follows_drawn_branches_from_where_the_processes_are_to_where_they_then_are() {
    let models = [
        (MODULES, asking("s=5")),
        (BACK_OFF, asking("s=2")),
        (include_str!("../../../static/examples/lossy-link.pta"), Options::default()),
        (include_str!("../../../static/examples/printer.pta"), Options::default()),
    ];
    for (source, options) in models {
        let outline = Drawing::read(source, &options).unwrap().outline;
        let trace = Analysis::new(source, &options, &mut ()).trace(1e-6).unwrap();
        assert!(trace.arcs.iter().any(|arc| arc.process_branches.len() == 2), "{source}");
        for arc in &trace.arcs {
            let mut places = trace.nodes[arc.source].process_locations.clone();
            for branch in &arc.process_branches {
                let edge = &outline.edges[branch.edge];
                let process = places.iter().position(|&place| edge.source == place).expect("a process is there");
                places[process] = edge.branches[branch.branch].target.index();
            }
            // The processes of a template share their locations, so only the places count, and not who is in which.
            let mut arrived = trace.nodes[arc.target].process_locations.clone();
            arrived.sort_unstable();
            places.sort_unstable();
            assert_eq!(places, arrived, "{source}");
        }
    }
}

#[test]
fn an_edge_of_a_template_is_unused_only_if_no_process_takes_it() {
    // At worst each waits for 2. Then P(1) must take the first edge, and P(2) the second. Neither takes the third.
    let source = "automaton P(i : 1..2) {
        clock x  location A initial invariant x <= 2  location B final
        edge A when x == 2 && i == 1 -> B  edge A when x == 2 && i == 2 -> B  edge A when x < 1 && i == 3 -> B }";
    let trace = Analysis::new(source, &Options::default(), &mut ()).trace(1e-6).unwrap();
    assert_eq!(trace.unused_process_edges, [2]);
    assert_eq!(trace.instance_names, [Some("P(1)".to_owned()), Some("P(2)".to_owned())]);
}
