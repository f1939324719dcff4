//! A random network as text.

use super::model::Atom;
use super::network::{Action, Automaton, Branch, CHANNELS, Edge, Kind, Language, Network};

impl Network {
    /// `.pta` or UPPAAL's XML, as its language is.
    pub fn text(&self) -> String {
        if self.language == Language::Pta { self.pta() } else { self.uppaal() }
    }

    /// The condition under which a run ends.
    pub fn target(&self) -> String {
        format!("A0.L{}", self.automata[0].locations.len() - 1)
    }

    fn pta(&self) -> String {
        let mut text = String::from("clock x0, x1\nvar k : 0..2 = 0\n");
        for (name, is_broadcast, is_urgent) in CHANNELS {
            text += &format!("channel {name}{}{}\n", word(is_broadcast, " broadcast"), word(is_urgent, " urgent"));
        }
        for (number, automaton) in self.automata.iter().enumerate() {
            text += &format!("automaton A{number} {{\n");
            for (at, location) in automaton.locations.iter().enumerate() {
                let kind = [
                    word(location.kind == Kind::Urgent, " urgent"),
                    word(location.kind == Kind::Committed, " committed"),
                ]
                .concat();
                let invariant = conjunction(location.invariant.as_slice(), None);
                text += &format!("  location L{at}{}{kind} invariant {invariant}\n", word(at == 0, " initial"));
            }
            for edge in &automaton.edges {
                let action = action(edge).map(|action| format!(" on {action}")).unwrap_or_default();
                text +=
                    &format!("  edge L{}{action} when {}\n", edge.source, conjunction(&edge.guard, edge.excluded_k));
                let total: i32 = edge.branches.iter().map(|branch| branch.weight).sum();
                for branch in &edge.branches {
                    let updates = updates(branch, false);
                    text += &format!(
                        "    -> {}/{total} : L{}{}{updates}\n",
                        branch.weight,
                        branch.target,
                        word(!updates.is_empty(), " do ")
                    );
                }
            }
            text += "}\n";
        }
        text
    }

    fn uppaal(&self) -> String {
        let mut declarations =
            String::from("clock x0, x1; int[0,2] k; void count(int factor) { k = (factor * k + 1) % 3; }\n");
        for (name, is_broadcast, is_urgent) in CHANNELS {
            declarations +=
                &format!("{}{}chan {name}[2];\n", word(is_urgent, "urgent "), word(is_broadcast, "broadcast "));
        }
        if self.priorities != [1; 4] {
            let level = |level| {
                let channels =
                    CHANNELS.iter().zip(self.priorities).filter(|&(_, own)| own == level).map(|(it, _)| it.0);
                channels.chain((level == 1).then_some("default")).collect::<Vec<_>>().join(", ")
            };
            let levels: Vec<String> = (0..3).map(level).filter(|names| !names.is_empty()).collect();
            declarations += &format!("chan priority {};\n", levels.join(" < "));
        }
        let mut templates = String::new();
        let mut system = String::from("system A0");
        for (number, automaton) in self.automata.iter().enumerate() {
            templates += &format!("<template><name>A{number}</name>\n{}</template>\n", self.template(automaton));
            if number > 0 {
                system += &format!(
                    "{} A{number}",
                    if automaton.priority > self.automata[number - 1].priority { " <" } else { "," }
                );
            }
        }
        format!(
            "<nta><declaration>{}</declaration>\n{templates}<system>{};</system></nta>",
            escaped(&declarations),
            escaped(&system)
        )
    }

    fn template(&self, automaton: &Automaton) -> String {
        let mut text = String::from(r#"<init ref="L0"/>"#);
        for (at, location) in automaton.locations.iter().enumerate() {
            let kind = [
                word(location.kind == Kind::Urgent, "<urgent/>"),
                word(location.kind == Kind::Committed, "<committed/>"),
            ]
            .concat();
            let invariant = label("invariant", &conjunction(location.invariant.as_slice(), None));
            text += &format!("<location id=\"L{at}\">{invariant}{kind}</location>\n");
        }
        let transition = |source: String, target: String, labels: [String; 2]| {
            format!(
                "<transition><source ref=\"{source}\"/><target ref=\"{target}\"/>{}</transition>\n",
                labels.concat()
            )
        };
        for (number, edge) in automaton.edges.iter().enumerate() {
            let guard = label("guard", &conjunction(&edge.guard, edge.excluded_k));
            let action = label("synchronisation", &action(edge).unwrap_or_default());
            text += &format!("<branchpoint id=\"p{number}\"/>");
            text += &transition(format!("L{}", edge.source), format!("p{number}"), [guard, action]);
            for branch in &edge.branches {
                let labels = [
                    label("probability", &branch.weight.to_string()),
                    label("assignment", &updates(branch, self.uses_function)),
                ];
                text += &transition(format!("p{number}"), format!("L{}", branch.target), labels);
            }
        }
        text
    }
}

fn word(is_there: bool, word: &str) -> &str {
    if is_there { word } else { "" }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

fn label(kind: &str, text: &str) -> String {
    format!("<label kind=\"{kind}\">{}</label>", escaped(text))
}

fn conjunction(atoms: &[Atom], excluded_k: Option<i32>) -> String {
    let atoms =
        atoms.iter().map(|it| format!("x{} {} {}{}", it.clock, it.comparison, it.bound, word(it.is_variable, " + k")));
    let conjuncts: Vec<String> = atoms.chain(excluded_k.map(|k| format!("k != {k}"))).collect();
    if conjuncts.is_empty() { "true".into() } else { conjuncts.join(" && ") }
}

fn action(edge: &Edge) -> Option<String> {
    match edge.action {
        Action::Alone => None,
        Action::Shared => Some("tick".into()),
        Action::Channel { channel, sends, is_indexed_by_k } => Some(format!(
            "{}[{}]{}",
            CHANNELS[channel].0,
            if is_indexed_by_k { "k % 2" } else { "0" },
            if sends { "!" } else { "?" }
        )),
    }
}

fn updates(branch: &Branch, uses_function: bool) -> String {
    let count =
        |factor| if uses_function { format!("count({factor})") } else { format!("k := ({factor} * k + 1) % 3") };
    let resets = branch.resets.iter().map(|clock| format!("x{clock} := 0"));
    resets.chain(branch.factor.map(count)).collect::<Vec<_>>().join(", ")
}
