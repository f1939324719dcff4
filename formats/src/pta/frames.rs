//! Joins the outlines of a `.pta` source's automata into that of its network.

use loopfold_model::Span;
use loopfold_model::network_outline::{Heading, NetworkOutline};

use super::declarations::parse;
use super::outline::on_one_line;
use super::tree::Tree;

/// Returns the automata in `source` as they are written, whether or not they type-check.
pub fn network_outline(source: &str) -> NetworkOutline {
    parse(source).network_outline(source)
}

impl Tree {
    /// Returns the outline of all automata, with a frame for each in the tree's order. `source` is the text that this
    /// tree was parsed from.
    pub fn network_outline(&self, source: &str) -> NetworkOutline {
        let headings = self.automata.iter().zip(&self.blocks).map(|(automaton, block)| {
            // The automaton at the top level may have a name that is written nowhere.
            let span = if block.is_some() || self.name().is_some() { automaton.name.span } else { Span::NOWHERE };
            let mut heading = Heading { name: automaton.name.text.clone(), span, ..Heading::default() };
            if let Some(parameter) = block.as_ref().and_then(|block| block.parameter.as_ref()) {
                let [low, high] = parameter.range.each_ref().map(|end| on_one_line(source, end.span));
                heading.parameter = parameter.name.text.clone();
                heading.remark = format!("one for each {} in {low}..{high}", heading.parameter);
            }
            heading
        });
        let name = self.name().map(|name| name.text.clone()).unwrap_or_default();
        let outline = NetworkOutline::framed(name, headings.zip(self.outlines(source)));
        if self.blocks.iter().any(Option::is_some) { outline } else { outline.whole.into() }
    }
}
