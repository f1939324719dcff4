//! Random XML, against `roxmltree`.

use fastrand::Rng;

use super::Element;
use crate::syntax::Kind;

const TEXTS: &str = "1|2|x| |\n|é|>|'|&lt;|&amp;|&amp;lt;|&#65;|&#x0000000000e9;|<![CDATA[]]>|<![CDATA[<a>&lt;]]>|<![CDATA[]]]]>|\
    <!---->|<!-->3-->|<!--->4-->|<!-- <a> -->|<?pi ?>|<?pi > <a>?>";
const VALUES: &str = "a|1| |\t|\r\n|>|/>|'|&lt;|&quot;|&amp;#65;|&#65;|&#10;|&#x1F600;|&nope;";
const PROLOGS: &str =
    "|<?xml version=\"1.0\"?>|<!DOCTYPE a SYSTEM 'x><a/>'>|<!DOCTYPE a SYSTEM \"[\" [<!-- ] --><!ELEMENT a ANY>]>";

fn some_of(choices: &str, most: usize, random: &mut Rng) -> String {
    let choices: Vec<_> = choices.split('|').collect();
    (0..random.usize(..=most)).map(|_| choices[random.usize(..choices.len())]).collect()
}

fn element(depth: usize, random: &mut Rng) -> String {
    let mut attributes = String::new();
    for _ in 0..random.usize(..3) {
        attributes += &format!(" {} = \"{}\"", random.char('p'..='z'), some_of(VALUES, 2, random));
    }
    let mut content = some_of(TEXTS, 5, random);
    for _ in 0..random.usize(..=depth) {
        content += &element(depth - 1, random);
        content += &some_of(TEXTS, 2, random);
    }
    let name = random.char('a'..='c');
    if content.is_empty() {
        format!("<{name}{attributes}/>")
    } else {
        format!("<{name}{attributes}>{content}</{name} >")
    }
}

fn assert_same(ours: &Element<'_>, theirs: roxmltree::Node<'_, '_>, source: &str) {
    assert_eq!((ours.name, ours.span.range()), (theirs.tag_name().name(), theirs.range()), "{source}");
    assert_eq!(ours.attributes.len(), theirs.attributes().len(), "{source}");
    for attribute in theirs.attributes() {
        assert_eq!(ours.attribute(attribute.name()), Some(attribute.value()), "{source}");
    }
    let children: Vec<_> = theirs.children().filter(roxmltree::Node::is_element).collect();
    assert_eq!(ours.children.len(), children.len(), "{source}");
    if children.is_empty() {
        let text: String = theirs.children().filter(roxmltree::Node::is_text).filter_map(|node| node.text()).collect();
        assert_eq!(ours.text.as_str(), text, "{source}");
        // Each token's span in the file leads back to that token's text.
        let parser = ours.parser().unwrap();
        let tokens = parser.tokens.iter().filter(|token| token.kind != Kind::End);
        assert_eq!(
            tokens.map(|&token| parser.text(token)).collect::<String>(),
            text.replace([' ', '\n'], ""),
            "{source}"
        );
    }
    ours.children.iter().zip(children).for_each(|(ours, theirs)| assert_same(ours, theirs, source));
}

#[test]
fn what_roxmltree_reads_is_read_alike_and_what_it_refuses_is_refused() {
    let mut accepted = 0;
    for seed in 0..3000 {
        let random = &mut Rng::with_seed(seed);
        let source = some_of(PROLOGS, 1, random) + &element(2, random);
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        match (Element::parse(&source), roxmltree::Document::parse_with_options(&source, options)) {
            (Ok(ours), Ok(theirs)) => {
                assert_same(&ours, theirs.root_element(), &source);
                accepted += 1;
            }
            (Err(_), Err(_)) => {}
            (ours, theirs) => panic!("{:?}, but roxmltree says {:?}, for {source}", ours.err(), theirs.err()),
        }
    }
    assert!((2000..2900).contains(&accepted), "{accepted} files were read, so the test sees too little of one kind");
}
