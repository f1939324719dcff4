//! XML as other programs than UPPAAL write it. The reader's own tests compare it with a general one.

use loopfold_core::{Code, decode};

use crate::{Faulty, UPPAAL, assert_error, edited, outcome};

#[test]
fn markup_within_text_does_not_cut_it() {
    // A try of at most 12 gives 15.
    for twelve in ["1<!-- tens -->2", "1<![CDATA[2]]>", "<![CDATA[1]]><?note ?>&#50;", "1<!-->9-->2", "1<!--->9-->2"] {
        assert_eq!(outcome(&edited(UPPAAL, "délai = 8", &format!("délai = {twelve}")), &[]), "15", "{twelve}");
    }
    assert_eq!(outcome(&edited(UPPAAL, "<name>Done", "<name>Fi<!-- -->n&#x69;"), &["target:Fini"]), "10");
    assert_eq!(outcome(&edited(UPPAAL, "x &lt;= délai", "x &lt;<!-- -->= d&#233;lai"), &[]), "10");
}

#[test]
fn a_comment_that_starts_with_its_own_end_goes_on() {
    let shortcut = r#"<transition><source ref="a"/><target ref="c"/></transition>"#;
    assert_eq!(outcome(&edited(UPPAAL, "</template>", &format!("{shortcut}</template>")), &["min"]), "0");
    assert_eq!(outcome(&edited(UPPAAL, "</template>", &format!("<!--> {shortcut} --></template>")), &["min"]), "5/2");
}

#[test]
fn attributes_may_hold_references() {
    let source = edited(&edited(UPPAAL, r#"<init ref="a""#, r#"<init ref="&#97;""#), r#""guard""#, r#""gu&#x61;rd""#);
    assert_eq!(outcome(&source, &["min"]), "5/2");
}

#[test]
fn signs_that_were_not_escaped_by_hand_stand_for_themselves() {
    assert_eq!(outcome(&edited(UPPAAL, "x &lt;= délai", "x <= (délai <? 99) && true"), &[]), "10");
}

#[test]
fn faults_name_their_place_in_the_file() {
    let replacing = |old, new| Faulty(edited(UPPAAL, old, new));
    replacing(r#"<init ref="a""#, r#"<init ref="a" ref="b""#).gives(Code::Syntax, 15, "`ref` is written twice");
    replacing(r#"<init ref="a""#, r#"<init ref="&a;""#).gives(Code::Syntax, 15, "`&a;`");
    replacing("<init", "<!init><init").gives(Code::Syntax, 15, "not well-formed");
    replacing("<init", "<!--> <init").gives(Code::Syntax, 15, "not well-formed");
    replacing(".dtd'>", ".dtd' [<!ATTLIST label kind CDATA 'guard'>]>").gives(Code::Unsupported, 2, "default value");
    replacing("tries == 2", "<!-- one\ntwo -->tr<![CDATA[is]]> == 2").gives(Code::UnknownName, 22, "`tries`");
    assert_error(&edited(UPPAAL, "x &lt;= délai", "x &lt;= 1 &amp;&amp; oops"), &[], &["11:96:", "`oops`"]);
}

#[test]
fn the_declared_encoding_is_used() {
    /// Asserts that `bytes`, in a file that declares `encoding`, are read as the location's `name`.
    #[track_caller]
    fn assert_read_as(encoding: &str, bytes: &[u8], name: &str) {
        let ascii = edited(UPPAAL, "utf-8", encoding).replace(['é', 'à'], "e");
        let (before, after) = ascii.split_once("Done").unwrap();
        let source = decode(&[before.as_bytes(), bytes, after.as_bytes()].concat()).unwrap();
        assert_eq!(outcome(&source, &[&format!("target:{name}")]), "10");
    }
    assert_read_as("ISO-8859-2", b"Ko\xf1cowy", "Końcowy");
    assert_read_as("windows-1251", b"\xca\xee\xed\xe5\xf6", "Конец");
    assert_read_as("GB2312", b"\xca\xb1\xbc\xe4", "时间");
    assert_read_as("Shift_JIS", b"\x8f\x49\x97\xb9", "終了");
    assert_read_as("ISO-2022-JP", b"\x1b$B=*N;\x1b(B", "終了");
    // An editor has saved it in another encoding, and left the declaration as it was.
    assert_read_as("ISO-8859-2", "Końcowy".as_bytes(), "Końcowy");
    assert_read_as("UTF-16", "Końcowy".as_bytes(), "Końcowy");
    assert_read_as("utf-8", b"Arriv\xe9", "Arrivé");
}
