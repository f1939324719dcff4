//! A `.pta` text with its syntax tree, its outline and its tokens.
//!
//! It leads from the numbers that a gesture uses to the places in the text, and knows what surrounds those places. It
//! exists only for a text without syntax errors, so every edge in it has at least one branch.

use std::cell::OnceCell;

use loopfold_formats::pta::{self, Tree};
use loopfold_formats::{Style, highlight};
use loopfold_model::Span;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;

use super::sentence::Refusal;

pub const SPACES: [char; 2] = [' ', '\t'];
pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub struct ParsedSource {
    pub source: String,
    pub tree: Tree,
    pub outline: NetworkOutline,
    /// They take a second reading of the text, which a text that is only being checked is spared.
    tokens: OnceCell<Vec<Token>>,
}

#[derive(Clone, Copy)]
struct Token {
    span: Span,
    is_comment: bool,
}

/// From the outline's numbers to the tree.
impl ParsedSource {
    /// Parses `source`, and refuses it if it has a syntax error.
    pub fn new(source: String) -> Result<Self, Refusal> {
        let tree = pta::parse(&source);
        if let Some(error) = tree.errors.first() {
            return Err(format!("The text would have an error: {}.", error.message));
        }
        Ok(Self { outline: tree.network_outline(&source), tokens: OnceCell::new(), tree, source })
    }

    /// Returns the automaton in a frame of the outline.
    pub fn automaton(&self, frame: usize) -> &pta::Automaton {
        &self.tree.automata[frame]
    }

    /// Returns the block that holds it, unless it is written at the top level.
    pub fn block(&self, frame: usize) -> Option<&pta::Block> {
        self.tree.blocks[frame].as_ref()
    }

    /// Returns the names of the constants, variables and clocks at the top level.
    pub fn shared_names(&self) -> impl Iterator<Item = &str> {
        declared_names(&self.tree.constants, &self.tree.variables)
    }

    pub fn location(&self, location: usize) -> &pta::Location {
        let frame = self.outline.frame_of_location(location);
        &self.automaton(frame).locations[location - self.outline.frames[frame].locations.start]
    }

    /// The outline leaves out the edges that name no location, so its numbers need not be those of the tree.
    pub fn edge(&self, edge: usize) -> &pta::Edge {
        let start = self.outline.edges[edge].span.start;
        let written = &self.automaton(self.outline.frame_of_edge(edge)).edges.raw;
        &written[written.partition_point(|edge| edge.span.start < start)]
    }

    /// Returns the index of `branch` among those that are written for its edge, which the outline may not all have.
    pub fn written_index(&self, branch: BranchRef) -> usize {
        let start = self.outline.edges[branch.edge].branches[branch.branch].span.start;
        self.edge(branch.edge).branches.partition_point(|written| written.span.start < start)
    }

    pub fn branch(&self, branch: BranchRef) -> &pta::Branch {
        &self.edge(branch.edge).branches[self.written_index(branch)]
    }

    /// Returns each place where an edge or a branch of an automaton names a location.
    pub fn location_uses(&self, frame: usize) -> Vec<&pta::Name> {
        let mut uses = Vec::new();
        for edge in &self.automaton(frame).edges {
            uses.push(&edge.source);
            uses.extend(edge.branches.iter().map(|branch| &branch.target));
        }
        uses
    }
}

/// Returns the names of these constants and variables.
pub fn declared_names<'a>(
    constants: &'a [pta::Constant],
    variables: &'a [pta::Variable],
) -> impl Iterator<Item = &'a str> {
    let constants = constants.iter().map(|constant| constant.name.text.as_str());
    constants.chain(variables.iter().map(|variable| variable.name.text.as_str()))
}

/// The text around a place.
impl ParsedSource {
    pub fn text(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    fn tokens(&self) -> &[Token] {
        self.tokens.get_or_init(|| {
            let styles = highlight(&self.source).into_iter();
            styles.map(|(span, style)| Token { span, is_comment: style == Style::Comment }).collect()
        })
    }

    fn tokens_from(&self, offset: usize) -> &[Token] {
        let tokens = self.tokens();
        &tokens[tokens.partition_point(|token| token.span.start < offset)..]
    }

    /// Returns the first token at or after the byte `offset` that is no comment.
    pub fn next_token(&self, offset: usize) -> Option<Span> {
        self.tokens_from(offset).iter().find(|token| !token.is_comment).map(|token| token.span)
    }

    /// Returns the comments within `span`.
    pub fn comments(&self, span: Span) -> Vec<&str> {
        let inside = self.tokens_from(span.start).iter().take_while(|token| token.span.end <= span.end);
        inside.filter(|token| token.is_comment).map(|token| self.text(token.span)).collect()
    }

    /// Returns the text of `span` on one line and without its comments, fit to be written elsewhere.
    pub fn code(&self, span: Span) -> String {
        let mut code = self.text(span).to_owned();
        for comment in self.comments(span) {
            code = code.replacen(comment, " ", 1);
        }
        code.lines().map(str::trim).collect::<Vec<_>>().join(" ")
    }

    /// Returns `span`, with the `;` after it if there is one.
    pub fn with_semicolon(&self, span: Span) -> Span {
        match self.next_token(span.end) {
            Some(next) if matches!(self.text(next), ";" | "；") => span.to(next),
            _ => span,
        }
    }

    /// Returns what stands between the start of its line and the byte `offset`.
    pub fn line_before(&self, offset: usize) -> &str {
        self.source[..offset].rsplit(LINE_ENDS).next().unwrap_or_default()
    }

    /// Returns the spaces that start the line of the byte `offset`.
    pub fn indent(&self, offset: usize) -> &str {
        let line = self.line_before(offset);
        &line[..line.len() - line.trim_start_matches(SPACES).len()]
    }

    /// Returns where a new line can start after `span`.
    ///
    /// That is after the comments on its line if nothing else follows it there, so that they stay with it.
    pub fn after_trailing_comments(&self, span: Span) -> usize {
        let mut end = span.end;
        for token in self.tokens_from(span.end) {
            if self.source[end..token.span.start].contains(LINE_ENDS) {
                break;
            }
            if !token.is_comment {
                return span.end;
            }
            end = token.span.end;
        }
        end
    }
}
