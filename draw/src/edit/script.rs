//! A text with its syntax tree, and the splicing of changes into it.

use loopfold_formats::pta::{self, Clause, Tree};
use loopfold_formats::{Style, highlight};
use loopfold_model::Span;
use loopfold_model::outline::{BranchRef, Outline};

use super::Refusal;

const SPACES: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// A text that is free of syntax errors.
pub struct Script {
    pub source: String,
    pub tree: Tree,
    pub outline: Outline,
    tokens: Vec<(Span, Style)>,
}

/// Puts `text` in place of `span`, after the comments that were there.
pub struct Change {
    span: Span,
    text: String,
}

impl Change {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::new(at, at), text)
    }

    pub fn remove(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// Gives a clause this value, or removes it if the value is empty. `written` holds the spans of the clause and of
    /// its value. A new clause goes at `place`.
    pub fn clause(written: Option<(Span, Span)>, keyword: &str, value: &str, place: usize) -> Self {
        match written {
            Some((whole, _)) if value.is_empty() => Self::remove(whole),
            Some((_, old)) => Self::replace(old, value),
            None if value.is_empty() => Self::insert(place, ""),
            None => Self::insert(place, format!(" {keyword} {value}")),
        }
    }
}

pub fn span_of<T>(clause: &Option<Clause<T>>) -> Option<Span> {
    clause.as_ref().map(|clause| clause.span)
}

/// The byte after `first` and those of `others` that are written.
pub fn after<const N: usize>(first: Span, others: [Option<Span>; N]) -> usize {
    others.into_iter().flatten().fold(first, Span::to).end
}

impl Script {
    pub fn new(source: String) -> Result<Self, Refusal> {
        let tree = pta::parse(&source);
        if let Some(error) = tree.errors.first() {
            return Err(format!("The text would have an error: {}.", error.message));
        }
        Ok(Self { outline: tree.outline(&source), tokens: highlight(&source), tree, source })
    }

    pub fn text(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    /// The outline leaves out what names no location, so its numbers need not be those of the tree.
    pub fn edge(&self, edge: usize) -> &pta::Edge {
        let start = self.outline.edges[edge].span.start;
        &self.tree.edges[self.tree.edges.partition_point(|edge| edge.span.start < start)]
    }

    /// A branch's place among those that are written for its edge.
    pub fn rank(&self, at: BranchRef) -> usize {
        let start = self.outline.edges[at.edge].branches[at.branch].span.start;
        self.edge(at.edge).branches.partition_point(|branch| branch.span.start < start)
    }

    pub fn branch(&self, at: BranchRef) -> &pta::Branch {
        &self.edge(at.edge).branches[self.rank(at)]
    }

    fn tokens_from(&self, start: usize) -> &[(Span, Style)] {
        &self.tokens[self.tokens.partition_point(|token| token.0.start < start)..]
    }

    fn comments(&self, span: Span) -> impl Iterator<Item = &str> {
        let inside = self.tokens_from(span.start).iter().take_while(move |token| token.0.end <= span.end);
        inside.filter(|token| token.1 == Style::Comment).map(|token| self.text(token.0))
    }

    /// The text of `span` without its comments, fit to be written elsewhere.
    pub fn code(&self, span: Span) -> String {
        let code = self.comments(span).fold(self.text(span).to_owned(), |code, comment| code.replacen(comment, " ", 1));
        code.lines().map(str::trim).collect::<Vec<_>>().join(" ")
    }

    /// `span`, and the `;` after it if there is one.
    pub fn with_semicolon(&self, span: Span) -> Span {
        let next = self.tokens_from(span.end).iter().find(|token| token.1 != Style::Comment);
        next.filter(|token| matches!(self.text(token.0), ";" | "；")).map_or(span, |token| span.to(token.0))
    }

    /// What stands between the start of its line and this byte.
    pub fn line_before(&self, at: usize) -> &str {
        self.source[..at].rsplit(LINE_ENDS).next().unwrap_or_default()
    }

    pub fn indent(&self, at: usize) -> &str {
        let line = self.line_before(at);
        &line[..line.len() - line.trim_start_matches(SPACES).len()]
    }

    /// The end of the line that `span` ends on if only comments follow it there, so that they stay with it.
    pub fn line_end(&self, span: Span) -> usize {
        let mut end = span.end;
        for &(token, style) in self.tokens_from(span.end) {
            if self.source[end..token.start].contains(LINE_ENDS) {
                break;
            } else if style != Style::Comment {
                return span.end;
            }
            end = token.end;
        }
        end
    }

    /// A declaration on the line after `previous`, which is of its own kind.
    pub fn declare_beside(&self, previous: Span, text: &str) -> Change {
        Change::insert(self.line_end(previous), format!("\n{}{text}", self.indent(previous.start)))
    }

    /// The first declaration of its kind, as a paragraph after all of `earlier`. Without those it goes under the
    /// opening comments.
    pub fn declare_first(&self, earlier: impl Iterator<Item = Span>, text: &str) -> Change {
        if let Some(previous) = earlier.max() {
            return Change::insert(self.line_end(previous), format!("\n\n{text}"));
        }
        match self.tokens.iter().find(|token| token.1 != Style::Comment) {
            Some(first) => Change::insert(first.0.start, format!("{text}\n\n")),
            None if self.line_before(self.source.len()).is_empty() => {
                Change::insert(self.source.len(), format!("{text}\n"))
            }
            None => Change::insert(self.source.len(), format!("\n{text}\n")),
        }
    }

    /// The script after changes that do not overlap.
    pub fn with(&self, changes: impl IntoIterator<Item = Change>) -> Result<Self, Refusal> {
        let mut changes: Vec<_> = changes.into_iter().collect();
        changes.retain(|change| self.text(change.span) != change.text);
        changes.sort_by_key(|change| change.span);
        let (mut out, mut done) = (String::new(), 0);
        for Change { span, text } in changes {
            append(&mut out, &self.source[done.min(span.start)..span.start]);
            let mut comments = self.comments(span).peekable();
            let rest = &self.source[span.end..];
            done = span.end;
            if text.is_empty() && comments.peek().is_none() {
                done = self.source.len() - close_gap(&mut out, rest).len();
            }
            while let Some(comment) = comments.next() {
                // A comment must not begin with the end of a division.
                out += if out.is_empty() || out.ends_with(char::is_whitespace) { "" } else { " " };
                out += comment;
                let is_last = comments.peek().is_none() && text.is_empty();
                if !(is_last && (rest.is_empty() || rest.starts_with(LINE_ENDS))) {
                    out.extend(["\n", self.indent(span.start)]);
                }
            }
            append(&mut out, &text);
        }
        append(&mut out, &self.source[done..]);
        Self::new(out)
    }
}

/// Keeps two words from running together.
fn append(out: &mut String, text: &str) {
    let is_wordlike = |character: char| character.is_alphanumeric() || character == '_' || !character.is_ascii();
    if out.ends_with(is_wordlike) && text.starts_with(is_wordlike) {
        out.push(' ');
    }
    *out += text;
}

/// Drops the spaces that a removal leaves over, and its line if nothing else is on it. Returns what is left of `rest`.
fn close_gap<'a>(out: &mut String, rest: &'a str) -> &'a str {
    let kept = out.trim_end_matches(SPACES).len();
    if kept > 0 && !out[..kept].ends_with(LINE_ENDS) {
        out.truncate(kept);
        return rest;
    }
    let rest = rest.trim_start_matches(SPACES);
    let Some(next) = rest.strip_prefix('\n').or(rest.is_empty().then_some(rest)) else { return rest };
    out.truncate(kept);
    if next.is_empty() && out.ends_with("\n\n") {
        out.pop();
    }
    let follows_blank_line = out.is_empty() || out.ends_with("\n\n");
    next.strip_prefix('\n').filter(|_| follows_blank_line).unwrap_or(next)
}
