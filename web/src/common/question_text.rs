//! The text of the user's questions: how it is edited, and the little that the page needs to know without the worker,
//! which has its reader.

use loopfold_core::Span;
use loopfold_formats::{Format, detect};

/// The longest text. However many of its characters JSON has to escape, it fits into the header of a link.
pub const MOST_BYTES: usize = 128 << 10;

/// The endings of the files in which PRISM and UPPAAL keep questions.
const FILE_ENDINGS: [&str; 5] = [".pctl", ".props", ".prop", ".csl", ".q"];
/// What only a question has, once white space is taken out.
const QUESTION_SIGNS: [&str; 12] =
    ["=?", "E<>", "A[]", "A<>", "E[]", "-->", "[F", "[G", "sup:", "inf:", "sup{", "inf{"];
/// What only a model has. A `.pta` may hold questions too.
const MODEL_WORDS: [&str; 3] = ["location", "module", "automaton"];

/// Whether a text is a file of questions, and no model. A pasted one has an empty name.
pub fn is_file_of_questions(name: &str, text: &str) -> bool {
    let code = without_comments_and_strings(text);
    let is_model = matches!(detect(text), Format::Jani | Format::Uppaal)
        || code.split_whitespace().any(|word| MODEL_WORDS.iter().any(|other| word.eq_ignore_ascii_case(other)));
    let packed: String = code.split_whitespace().collect();
    let has_ending = FILE_ENDINGS.iter().any(|ending| name.to_ascii_lowercase().ends_with(ending));
    !is_model && (has_ending || QUESTION_SIGNS.iter().any(|sign| packed.contains(sign)))
}

/// The constants that the text declares without a value, as in `const int T;`.
pub fn open_constants(text: &str) -> Vec<String> {
    let mut names = Vec::new();
    for statement in without_comments_and_strings(text).split([';', '\n']) {
        if let ["const", name] | ["const", "int" | "double" | "bool", name] =
            statement.split_whitespace().collect::<Vec<_>>()[..]
            && !name.contains('=')
            && !names.iter().any(|known| known == name)
        {
            names.push(name.to_owned());
        }
    }
    names
}

/// The text with one more question, on a line of its own.
pub fn with_added(text: &str, question: &str) -> String {
    let separator = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    format!("{text}{separator}{}\n", closed(question))
}

/// The text with another question in the place of the one at `span`. With none, its line goes too if that is left empty.
pub fn with_replaced(text: &str, span: Span, question: &str) -> String {
    let (before, mut after) = (&text[..span.start], &text[span.end..]);
    if question.trim().is_empty() && (before.is_empty() || before.ends_with('\n')) {
        after = after.strip_prefix('\n').unwrap_or(after);
    }
    format!("{before}{}{after}", closed(question))
}

/// The question with a semicolon, so that a faulty one does not run on into the next.
fn closed(question: &str) -> String {
    let question = question.trim();
    if question.is_empty() || question.ends_with(';') { question.into() } else { format!("{question};") }
}

/// What is written at `span`, on one line and without comments, so that it can be edited in a field.
pub fn on_one_line(text: &str, span: Span) -> String {
    let written = text[span.range()].trim_end_matches(';');
    if !written.contains('\n') {
        return written.to_owned();
    }
    let kept: String = pieces(written).into_iter().map(|piece| if is_comment(piece) { " " } else { piece }).collect();
    kept.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn without_comments_and_strings(text: &str) -> String {
    let is_code = |piece: &&str| !is_comment(piece) && !piece.starts_with('"');
    pieces(text).into_iter().filter(is_code).collect::<Vec<_>>().join(" ")
}

fn is_comment(piece: &str) -> bool {
    piece.starts_with("//") || piece.starts_with("/*")
}

/// Cuts the text into comments, strings, and the code between them.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let length = if rest.starts_with("//") {
            rest.find('\n')
        } else if rest.starts_with("/*") {
            rest.find("*/").map(|end| end + "*/".len())
        } else if let Some(inside) = rest.strip_prefix('"') {
            inside.find(['"', '\n']).map(|end| end + 2)
        } else {
            let mut starts = rest.match_indices(['"', '/']).map(|(start, _)| start);
            starts.find(|&start| rest[start..].starts_with('"') || is_comment(&rest[start..]))
        };
        let (piece, after) = rest.split_at(length.unwrap_or(rest.len()));
        pieces.push(piece);
        rest = after;
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn questions_are_told_from_models_by_what_they_hold() {
        let questions = [
            ("", "const int T;\nPmin=? [ F<=T \"done\" ]"),
            ("checks.txt", "/* Each location is safe. */\nA[] not deadlock"),
            ("", "P>=0.9 [ F \"module done\" ]"),
            ("Empty.Q", "// None yet"),
        ];
        assert!(questions.iter().all(|(name, text)| is_file_of_questions(name, text)));
        let models = [
            ("model.q", "location A initial final query E<> A"),
            ("", "<nta><!-- A comment --></nta>"),
            ("", "pta\n// Pmax=? [ F s=1 ]\nmodule m s : [0..1]; endmodule"),
            ("notes.txt", "clock x"),
        ];
        assert!(!models.iter().any(|(name, text)| is_file_of_questions(name, text)));
    }

    #[test]
    fn only_a_constant_without_a_value_is_open() {
        let text =
            "const int T; const double p = 0.5;\n// const int old;\nconst K ; const int n=3;\nconst bool b; // b";
        assert_eq!(open_constants(text), ["T", "K", "b"]);
    }

    #[test]
    fn a_question_is_added_replaced_and_removed_with_its_line() {
        let text = with_added(&with_added("// Mine", " E<> A"), "E<> B");
        assert_eq!(text, "// Mine\nE<> A;\nE<> B;\n");
        assert_eq!(with_replaced(&text, Span::new(8, 14), "A[] A"), "// Mine\nA[] A;\nE<> B;\n");
        assert_eq!(with_replaced(&text, Span::new(8, 14), ""), "// Mine\nE<> B;\n");
    }

    #[test]
    fn a_question_of_several_lines_is_edited_without_its_comments() {
        let text = "Pmin=? [ F<=1/2 // soon\n  \"a // b\" ]";
        assert_eq!(on_one_line(text, Span::new(0, text.len())), "Pmin=? [ F<=1/2 \"a // b\" ]");
    }
}
