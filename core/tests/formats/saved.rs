//! Files as people really save them.

use loopfold_core::{Code, decode};

use crate::{MODELS, PTA, assert_error, both_cases, edited, outcome};

/// Asserts that a file of these `bytes` has the values that the four models have.
#[track_caller]
fn assert_same(bytes: &[u8]) {
    let source = decode(bytes).unwrap();
    assert_eq!(both_cases(&source), ["10", "5/2"], "{source}");
}

#[test]
fn encodings() {
    for model in MODELS {
        for text in [model.to_string(), format!("\u{feff}{model}")] {
            assert_same(text.as_bytes());
            assert_same(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
            assert_same(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
            assert_same(&text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect::<Vec<_>>());
            // As it is pasted, with no decoding.
            assert_eq!(outcome(&text, &[]), "10");
        }
        let latin1 = |character: char| match u8::try_from(character) {
            Ok(byte) => vec![byte],
            Err(_) => format!("\\u{:04x}", u32::from(character)).into_bytes(),
        };
        assert_same(&model.chars().flat_map(latin1).collect::<Vec<_>>());
    }
}

#[test]
fn blanks_line_ends_and_accents() {
    for model in MODELS {
        for (old, new) in [("\n", "\r\n"), ("\n", "\r"), ("  ", "\t"), ("\n", " \n\n"), (" ", "\u{a0}")] {
            assert_same(model.replace(old, new).as_bytes());
        }
        assert_same(format!("\n \n{}", model.trim_end()).as_bytes());
        assert_same(edited(model, "é", "e\u{301}").as_bytes());
    }
}

#[test]
fn both_forms_of_a_name_are_one_name() {
    for (composed, decomposed) in
        [("ệ", "e\u{323}\u{302}"), ("한", "\u{1112}\u{1161}\u{11ab}"), ("が", "か\u{3099}"), ("ệ", "e\u{302}\u{323}")]
    {
        assert_same(edited(PTA, "délai", composed).replace("délai", decomposed).as_bytes());
    }
}

#[test]
fn typography_from_a_pdf() {
    for model in MODELS {
        let curled: String =
            model.split('"').zip(["“", "”"].iter().cycle()).flat_map(|(text, quote)| [text, quote]).collect();
        assert_same(curled.trim_end_matches('“').replace('\'', "’").as_bytes());
        let signs =
            [("<=", "≤"), ("&lt;=", "≤"), (">=", "≥"), (" - ", " − "), ("1-", "1−"), ("\"-", "\"−"), ("e-1", "e−1")];
        let mut typeset = model.to_string();
        for (plain, sign) in signs {
            typeset = typeset.replace(plain, sign);
        }
        assert_same(typeset.as_bytes());
    }
}

#[test]
fn another_code_page_is_named_where_it_matters() {
    // Chinese in GBK: in a comment, and as a name.
    assert_same(&[b"// \xca\xb1\xbc\xe4\n", PTA.as_bytes()].concat());
    assert_error(&decode(b"clock \xca\xfd\xbe\xdd").unwrap(), &[], &["1:", "save it as UTF-8"]);
}

#[test]
fn bytes_that_are_not_utf8_are_windows_1252_among_the_rest() {
    assert_eq!(decode(b"\x93\xe9\x94 \xc3\xa9 \x80").unwrap(), "“é” é €");
}

#[test]
fn utf16_may_end_in_a_line_end_of_one_byte_but_not_in_half_a_character() {
    assert_eq!(decode(b"a\0b\0\n").unwrap(), "ab");
    for damaged in [&b"a\0b"[..], b"a\0\x35\xd8"] {
        assert!(decode(damaged).unwrap_err().message.contains("damaged UTF-16"));
    }
}

#[test]
fn lines_are_counted_with_any_line_end() {
    for end in ["\r\n", "\r"] {
        assert_error(&edited(PTA, "edge Send", "edge Sned").replace('\n', end), &[], &["13:6:"]);
    }
}

#[test]
fn what_is_no_model_says_why() {
    for empty in ["", " \n", "\u{feff}", "// nothing yet"] {
        assert_error(empty, &[], &["syntax", "empty"]);
    }
    for (bytes, cause) in [(&b"\x89PNG\r\n\x1a\n\0\0\0\r"[..], "binary"), (b"PK\x03\x04", "zip"), (b"%PDF-1.7", "PDF")]
    {
        let error = decode(bytes).unwrap_err();
        assert!(error.code == Code::Syntax && error.message.contains(cause), "{error}");
    }
}
