//! SVG and TikZ.

use loopfold_draw::{Note, SchedulerNotes, svg, svg_with_scheduler, tikz, tikz_with_scheduler};
use loopfold_model::outline::Outline;

use crate::outlines::{alone, chain, edge, location, outline, scene_of};

#[test]
fn names_stay_text_in_both_exports() {
    let mut model = outline(vec![location("<b>&\u{1}"), location(r"\x{%}$#^~")], vec![edge(0, "a_b<=1", &[1])]);
    model.name = "</title>".into();
    let svg = svg(&alone(&model));
    assert!(svg.contains(">&lt;b&gt;&amp;</text>") && svg.contains("<title>&lt;/title&gt;</title>"), "{svg}");
    let tikz = tikz(&alone(&model));
    assert!(tikz.contains(r"\textbackslash{}x\{\%\}\$\#\textasciicircum{}\textasciitilde{}"), "{tikz}");
    assert!(tikz.contains(r"$\textit{a\_b} \leq{} 1$"), "{tikz}");
}

#[test]
fn greek_names_need_no_font_in_tikz() {
    let tikz = tikz(&outline(vec![location("ΓΣΩ")], vec![edge(0, "Δt<=λ", &[0])]).into());
    for letter in ["Gamma", "Sigma", "Omega", "Delta", "lambda"] {
        assert!(tikz.contains(&format!(r"\ensuremath{{\{letter}}}")), "{tikz}");
    }
    assert!(tikz.is_ascii(), "{tikz}");
}

#[test]
fn an_exported_neighbourhood_says_that_it_is_one() {
    assert!(svg(&chain(5000).into()).contains("Showing 20 of 5000"));
}

#[test]
fn an_empty_outline_gives_a_whole_document() {
    assert!(svg(&Outline::default().into()).ends_with("</svg>\n"));
}

#[test]
fn the_rules_stand_under_the_picture_as_text_and_unused_edges_are_faint() {
    let edges = vec![edge(0, "early", &[1]), edge(0, "late", &[1]), edge(1, "", &[0, 1])];
    let mut model = outline(vec![location("A&"), location("B")], edges);
    model.edges[2].action = "go".into();
    let notes = [(0, "if n<2: wait\nleave at 100%"), (2, "leave at once"), (7, "of no edge")];
    let notes = notes.map(|(edge, text)| Note { edge, text: text.into() }).to_vec();
    let scheduler = SchedulerNotes { unused_edges: &[1], rules: Some((&model, &notes)) };
    let scene = scene_of(&model);

    let picture = svg_with_scheduler(&alone(&model), &scene, scheduler);
    let line_with = |words: &str| picture.lines().find(|line| line.contains(words)).expect(words);
    let height_of = |words| line_with(words).split('"').nth(3).unwrap().parse::<f64>().unwrap();
    let cells = [">A&amp; → B when early<", ">if n&lt;2: wait<", ">leave at 100%<", ">B → go<", ">leave at once<"];
    let [first, first_rule, second_rule, second, its_rule] = cells.map(height_of);
    assert!(scene.bounds().max.y < first && first == first_rule && first_rule < second_rule);
    assert!(second_rule < second && second == its_rule && !picture.contains("of no edge"));
    assert!(line_with(">late<").contains("#6E767C") && line_with(">early<").contains("#1B2227"));

    let document = tikz_with_scheduler(&scene, scheduler);
    assert!(document.is_ascii() && document.contains(r"leave at 100\%"), "{document}");
    assert_eq!((document.matches(r"\fill[faint]").count(), document.matches(r"\node[unused").count()), (1, 2));
}

#[test]
fn a_rule_names_the_target_of_an_edge_that_has_a_twin() {
    let mut model = outline(["A", "B", "C"].map(location).to_vec(), vec![edge(0, "", &[1]), edge(0, "", &[2])]);
    for edge in &mut model.edges {
        edge.action = "go".into();
    }
    let notes = [Note { edge: 1, text: "leave at once".into() }];
    let scheduler = SchedulerNotes { unused_edges: &[], rules: Some((&model, &notes)) };
    assert!(svg_with_scheduler(&alone(&model), &scene_of(&model), scheduler).contains(">A → go, to C<"));
}
