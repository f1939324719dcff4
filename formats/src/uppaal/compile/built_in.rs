//! The types and the constants that every UPPAAL model has. A model may declare any of these names for itself.

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::program::CodeKind;
use loopfold_model::value::{Rational, Value};

use super::compiler::Compiler;
use super::names::{Definition, Meaning, Number};
use super::types::Type;
use crate::syntax::{self, Name};

/// The integer types of a fixed size. `int8_t` comes with the constants `INT8_MIN` and `INT8_MAX`, and so on.
const SIZED_INTEGERS: [(&str, i64, i64); 5] = [
    ("int8", i8::MIN as i64, i8::MAX as i64),
    ("uint8", 0, u8::MAX as i64),
    ("int16", i16::MIN as i64, i16::MAX as i64),
    ("uint16", 0, u16::MAX as i64),
    ("int32", i32::MIN as i64, i32::MAX as i64),
];

/// These have the exact values of their doubles.
const DOUBLES: [(&str, f64); 17] = {
    use std::f64::consts;
    [
        ("FLT_MIN", f32::MIN_POSITIVE as f64),
        ("FLT_MAX", f32::MAX as f64),
        ("DBL_MIN", f64::MIN_POSITIVE),
        ("DBL_MAX", f64::MAX),
        ("M_PI", consts::PI),
        ("M_PI_2", consts::FRAC_PI_2),
        ("M_PI_4", consts::FRAC_PI_4),
        ("M_E", consts::E),
        ("M_LOG2E", consts::LOG2_E),
        ("M_LOG10E", consts::LOG10_E),
        ("M_LN2", consts::LN_2),
        ("M_LN10", consts::LN_10),
        ("M_1_PI", consts::FRAC_1_PI),
        ("M_2_PI", consts::FRAC_2_PI),
        ("M_2_SQRTPI", consts::FRAC_2_SQRT_PI),
        ("M_SQRT2", consts::SQRT_2),
        ("M_SQRT1_2", consts::FRAC_1_SQRT_2),
    ]
};

impl Compiler<'_> {
    /// Declares the built-in names, and opens the scope of the model's own.
    pub fn enter_model(&mut self) -> Fallible<()> {
        self.names.enter();
        let basic_types = [
            ("int", Type::Integer(None)),
            ("bool", Type::Bool),
            ("double", Type::Double),
            ("clock", Type::Clock),
            ("chan", Type::Channel { is_urgent: false, is_broadcast: false }),
            ("string", Type::Observer("string")),
        ];
        for (text, ty) in basic_types {
            self.names.declare(&unplaced(text.into()), Meaning::Type(ty.into()))?;
        }
        for (text, low, high) in SIZED_INTEGERS {
            self.names
                .declare(&unplaced(format!("{text}_t")), Meaning::Type(Type::Integer(Some(low..=high)).into()))?;
            self.declare_index(&unplaced(format!("{}_MAX", text.to_ascii_uppercase())), high)?;
            if low < 0 {
                self.declare_index(&unplaced(format!("{}_MIN", text.to_ascii_uppercase())), low)?;
            }
        }
        for (text, double) in DOUBLES {
            let value = Value::from(Rational::try_from(double).expect("these doubles are finite"));
            let number = Number::new(CodeKind::Literal(value), syntax::Type::Real, Span::NOWHERE);
            let definition = Definition { number, height: 0, parts: 0 };
            self.names.declare(&unplaced(text.into()), Meaning::Constant(definition.into()))?;
        }
        self.names.enter();
        Ok(())
    }
}

fn unplaced(text: String) -> Name {
    Name { text, span: Span::NOWHERE }
}
