//! SVG and TikZ.

use loopfold_draw::{svg, tikz};
use loopfold_model::outline::Outline;

use crate::outlines::{chain, edge, location, outline};

#[test]
fn names_stay_text_in_both_exports() {
    let mut model = outline(vec![location("<b>&\u{1}"), location(r"\x{%}$#^~")], vec![edge(0, "a_b<=1", &[1])]);
    model.name = "</title>".into();
    let svg = svg(&model);
    assert!(svg.contains(">&lt;b&gt;&amp;</text>") && svg.contains("<title>&lt;/title&gt;</title>"), "{svg}");
    let tikz = tikz(&model);
    assert!(tikz.contains(r"\textbackslash{}x\{\%\}\$\#\textasciicircum{}\textasciitilde{}"), "{tikz}");
    assert!(tikz.contains(r"$\textit{a\_b} \leq{} 1$"), "{tikz}");
}

#[test]
fn greek_names_need_no_font_in_tikz() {
    let tikz = tikz(&outline(vec![location("ΓΣΩ")], vec![edge(0, "Δt<=λ", &[0])]));
    for letter in ["Gamma", "Sigma", "Omega", "Delta", "lambda"] {
        assert!(tikz.contains(&format!(r"\ensuremath{{\{letter}}}")), "{tikz}");
    }
    assert!(tikz.is_ascii(), "{tikz}");
}

#[test]
fn an_exported_neighbourhood_says_that_it_is_one() {
    assert!(svg(&chain(5000)).contains("Showing 20 of 5000"));
}

#[test]
fn an_empty_outline_gives_a_whole_document() {
    assert!(svg(&Outline::default()).ends_with("</svg>\n"));
}
