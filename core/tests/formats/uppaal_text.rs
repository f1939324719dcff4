//! Writes UPPAAL's XML from a short text, so that a test's model can be read at a glance. Each line keeps its number.
//!
//! ```text
//! chan go;                               anything else is a declaration
//! template Sender(const int id)
//! location Idle; invariant x <= 3        the first is initial; also `; urgent` and `; committed`
//! point coin
//! Idle -> coin; when x >= 1; on go!      also `; select …`, `; do …` and `; weight …`
//! instances                              the lines from here on are the system's
//! system Sender;
//! ```

/// The XML that `text` stands for.
pub fn xml(text: &str) -> String {
    let mut xml = String::from("<nta>");
    let mut is_in_text = false;
    let mut has_location = false;
    let mut closing = "";
    for line in text.lines().map(str::trim) {
        let mut clauses = line.split("; ");
        let words: Vec<&str> = clauses.next().unwrap_or_default().split(' ').collect();
        let line = escaped(line);
        let starts_system = words[0] == "instances" || (words[0] == "system" && closing != "</system>");
        let is_element = starts_system || matches!(words[..], ["template" | "location" | "point", ..] | [_, "->", _]);
        if is_element && std::mem::take(&mut is_in_text) {
            xml += "</declaration>";
        }
        match words[..] {
            _ if starts_system => {
                xml += &format!("{closing}<system>{}", line.trim_start_matches("instances"));
                closing = "</system>";
            }
            ["template", ..] => {
                let head = &line["template ".len()..];
                let (name, parameters) = head.trim_end_matches(')').split_once('(').unwrap_or((head, ""));
                xml += &format!("{closing}<template><name>{name}</name><parameter>{parameters}</parameter>");
                closing = "</template>";
                has_location = false;
            }
            ["location", name] => {
                xml += &format!(r#"<location id="{name}">{}</location>"#, clauses.map(label).collect::<String>());
                if !std::mem::replace(&mut has_location, true) {
                    xml += &format!(r#"<init ref="{name}"/>"#);
                }
            }
            ["point", name] => xml += &format!(r#"<branchpoint id="{name}"/>"#),
            [source, "->", target] => {
                let labels: String = clauses.map(label).collect();
                xml += &format!(r#"<transition><source ref="{source}"/><target ref="{target}"/>{labels}</transition>"#);
            }
            _ if line.is_empty() || is_in_text || closing == "</system>" => xml += &line,
            _ => {
                xml += &format!("<declaration>{line}");
                is_in_text = true;
            }
        }
        xml.push('\n');
    }
    xml + closing + "</nta>"
}

fn label(clause: &str) -> String {
    let (keyword, text) = clause.split_once(' ').unwrap_or((clause, ""));
    let kind = match keyword {
        "urgent" | "committed" => return format!("<{keyword}/>"),
        "when" => "guard",
        "on" => "synchronisation",
        "do" => "assignment",
        "weight" => "probability",
        other => other,
    };
    format!(r#"<label kind="{kind}">{}</label>"#, escaped(text))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
