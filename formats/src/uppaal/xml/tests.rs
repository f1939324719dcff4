//! Reads random XML, and compares the result with that of `roxmltree`.

use fastrand::Rng;

use super::element::Element;
use super::parser::parse;

const TEXTS: &[&str] = &[
    "1",
    "2",
    "x",
    " ",
    "\n",
    "é",
    ">",
    "'",
    "&lt;",
    "&amp;",
    "&amp;lt;",
    "&#65;",
    "&#x0000000000e9;",
    "<![CDATA[]]>",
    "<![CDATA[<a>&lt;]]>",
    "<![CDATA[]]]]>",
    "<!---->",
    "<!-->3-->",
    "<!--->4-->",
    "<!-- <a> -->",
    "<?pi ?>",
    "<?pi > <a>?>",
];
const VALUES: &[&str] = &[
    "a",
    "1",
    " ",
    "\t",
    "\r\n",
    ">",
    "/>",
    "'",
    "&lt;",
    "&quot;",
    "&amp;#65;",
    "&#65;",
    "&#10;",
    "&#x1F600;",
    "&nope;",
];
const PROLOGS: &[&str] = &[
    "",
    "<?xml version=\"1.0\"?>",
    "<!DOCTYPE a SYSTEM 'x><a/>'>",
    "<!DOCTYPE a SYSTEM \"[\" [<!-- ] --><!ELEMENT a ANY>]>",
];

/// Joins up to `most` of the `choices`.
fn some_of(choices: &[&str], most: usize, random: &mut Rng) -> String {
    let count = random.usize(..=most);
    (0..count).map(|_| choices[random.usize(..choices.len())]).collect()
}

fn random_element(depth: usize, random: &mut Rng) -> String {
    let mut attributes = String::new();
    for _ in 0..random.usize(..3) {
        attributes += &format!(" {} = \"{}\"", random.char('p'..='z'), some_of(VALUES, 2, random));
    }
    let mut content = some_of(TEXTS, 5, random);
    for _ in 0..random.usize(..=depth) {
        content += &random_element(depth - 1, random);
        content += &some_of(TEXTS, 2, random);
    }
    let name = random.char('a'..='c');
    if content.is_empty() {
        format!("<{name}{attributes}/>")
    } else {
        format!("<{name}{attributes}>{content}</{name} >")
    }
}

fn assert_same_element(ours: &Element<'_>, theirs: roxmltree::Node<'_, '_>, source: &str) {
    assert_eq!(ours.name, theirs.tag_name().name(), "{source}");
    assert_eq!(ours.span.range(), theirs.range(), "{source}");
    assert_eq!(ours.attributes.len(), theirs.attributes().len(), "{source}");
    for attribute in theirs.attributes() {
        assert_eq!(ours.attribute(attribute.name()), Some(attribute.value()), "{source}");
    }
    let their_children: Vec<_> = theirs.children().filter(roxmltree::Node::is_element).collect();
    assert_eq!(ours.children.len(), their_children.len(), "{source}");
    if their_children.is_empty() {
        assert_same_text(ours, theirs, source);
    }
    for (our_child, their_child) in ours.children.iter().zip(their_children) {
        assert_same_element(our_child, their_child, source);
    }
}

fn assert_same_text(ours: &Element<'_>, theirs: roxmltree::Node<'_, '_>, source: &str) {
    let text: String = theirs.children().filter(roxmltree::Node::is_text).filter_map(|node| node.text()).collect();
    assert_eq!(ours.text.as_str(), text, "{source}");

    // Each token's span in the file leads back to that token's text.
    let mut parser = ours.parser().unwrap();
    let mut token_texts = String::new();
    while !parser.is_at_end() {
        let token = parser.advance();
        token_texts += &parser.text(token);
    }
    assert_eq!(token_texts, text.replace([' ', '\n'], ""), "{source}");
}

#[test]
fn what_roxmltree_reads_is_read_alike_and_what_it_refuses_is_refused() {
    let mut accepted = 0;
    for seed in 0..3000 {
        let random = &mut Rng::with_seed(seed);
        let source = some_of(PROLOGS, 1, random) + &random_element(2, random);
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        match (parse(&source), roxmltree::Document::parse_with_options(&source, options)) {
            (Ok(ours), Ok(theirs)) => {
                assert_same_element(&ours, theirs.root_element(), &source);
                accepted += 1;
            }
            (Err(_), Err(_)) => {}
            (ours, theirs) => panic!("{:?}, but roxmltree says {:?}, for {source}", ours.err(), theirs.err()),
        }
    }
    assert!((2000..2900).contains(&accepted), "{accepted} files were read, so the test sees too little of one kind");
}
