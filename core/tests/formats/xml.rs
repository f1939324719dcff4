//! XML as other programs than UPPAAL write it. The reader's own tests compare it with a general one.

use loopfold_core::decode;

use crate::{UPPAAL, assert_error, assert_faults, edited, outcome};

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
    assert_faults(
        UPPAAL,
        &[
            (r#"<init ref="a""#, r#"<init ref="a" ref="b""#, "syntax", 15, "`ref` is written twice"),
            (r#"<init ref="a""#, r#"<init ref="&a;""#, "syntax", 15, "`&a;`"),
            ("<init", "<!init><init", "syntax", 15, "not well-formed"),
            ("<init", "<!--> <init", "syntax", 15, "not well-formed"),
            (".dtd'>", ".dtd' [<!ATTLIST label kind CDATA 'guard'>]>", "unsupported", 2, "default value"),
            ("tries == 2", "<!-- one\ntwo -->tr<![CDATA[is]]> == 2", "unknown-name", 22, "`tries`"),
        ],
    );
    assert_error(&edited(UPPAAL, "x &lt;= délai", "x &lt;= 1 &amp;&amp; oops"), &[], &["11:96:", "`oops`"]);
}

#[test]
fn the_declared_encoding_is_used() {
    let saved = |encoding: &str, name: &[u8]| {
        let ascii = edited(UPPAAL, "utf-8", encoding).replace(['é', 'à'], "e");
        let (before, after) = ascii.split_once("Done").unwrap();
        decode(&[before.as_bytes(), name, after.as_bytes()].concat()).unwrap()
    };
    for (encoding, bytes, name) in [
        ("ISO-8859-2", &b"Ko\xf1cowy"[..], "Końcowy"),
        ("windows-1251", b"\xca\xee\xed\xe5\xf6", "Конец"),
        ("GB2312", b"\xca\xb1\xbc\xe4", "时间"),
        ("Shift_JIS", b"\x8f\x49\x97\xb9", "終了"),
        ("ISO-2022-JP", b"\x1b$B=*N;\x1b(B", "終了"),
        // An editor has saved it in another encoding, and left the declaration as it was.
        ("ISO-8859-2", "Końcowy".as_bytes(), "Końcowy"),
        ("UTF-16", "Końcowy".as_bytes(), "Końcowy"),
        ("utf-8", b"Arriv\xe9", "Arrivé"),
    ] {
        assert_eq!(outcome(&saved(encoding, bytes), &[&format!("target:{name}")]), "10", "{encoding}");
    }
}
