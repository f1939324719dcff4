//! The few pieces of MathML that the card is built from.

use loopfold_worker::trace::Number;
use yew::prelude::*;

use crate::common::glossary;
use crate::panels::stepper::display_number::DisplayNumber;

/// One line of mathematics. Each part stays whole, and the line may break between parts.
pub fn line(parts: impl IntoIterator<Item = Html>) -> Html {
    let parts = parts.into_iter().map(|part| html! { <math displaystyle="true">{ part }</math> });
    html! { <p class="formula">{ for parts }</p> }
}

/// Parts side by side.
pub fn row(parts: impl IntoIterator<Item = Html>) -> Html {
    html! { <mrow>{ for parts }</mrow> }
}

/// A letter, such as σ. One that the glossary has explains itself.
pub fn variable(name: &str) -> Html {
    let hint = glossary::meaning(name);
    html! { <mi tabindex={hint.map(|_| "0")} data-hint={hint}>{ name }</mi> }
}

/// A part with a few words under it.
pub fn labelled(part: Html, words: &str) -> Html {
    html! { <munder class="labelled">{ part }<mtext>{ words }</mtext></munder> }
}

/// The decimals that follow a number which is shown as a fraction.
pub fn decimals(of: &Number) -> Option<Html> {
    let decimals = DisplayNumber::decimals_of_fraction(of)?;
    Some(html! { <math>{ operator("≈") }{ number(&decimals) }</math> })
}

/// A sign between two parts. It keeps its spacing even at the start of a row.
pub fn operator(sign: &str) -> Html {
    html! { <mo form="infix">{ sign }</mo> }
}

/// A number, just as it is written.
pub fn digits(digits: impl ToString) -> Html {
    html! { <mn>{ digits.to_string() }</mn> }
}

/// A number, with a fraction stacked. It does not say whether it is rounded.
pub fn number(number: &DisplayNumber) -> Html {
    match number.text.split_once('/') {
        Some((above, below)) => html! { <mfrac>{ digits(above) }{ digits(below) }</mfrac> },
        None => digits(number.text.strip_prefix("1 × ").unwrap_or(&number.text)),
    }
}

/// Such as `σ = 0.999`, with `≈` for a rounded value.
pub fn equation(name: Html, value: &DisplayNumber) -> Html {
    row([name, operator(DisplayNumber::relation([value])), number(value)])
}

/// One part over another.
pub fn fraction(above: Html, below: Html) -> Html {
    html! { <mfrac>{ above }{ below }</mfrac> }
}

/// A part with an exponent.
pub fn superscript(base: Html, exponent: Html) -> Html {
    html! { <msup>{ base }{ exponent }</msup> }
}

/// A part with an index.
pub fn subscript(base: Html, index: Html) -> Html {
    html! { <msub>{ base }{ index }</msub> }
}

/// A number with an exponent, in brackets if it is a fraction or a product.
pub fn base_raised(base: &DisplayNumber, exponent: Html) -> Html {
    let is_compound = base.text.contains(['/', '×']);
    superscript(if is_compound { bracketed(number(base)) } else { number(base) }, exponent)
}

/// A whole power of a number. The first is the number alone.
pub fn power(base: &DisplayNumber, exponent: usize) -> Html {
    if exponent == 1 { number(base) } else { base_raised(base, digits(exponent)) }
}

/// A part in round brackets.
pub fn bracketed(inside: Html) -> Html {
    html! { <mrow><mo>{ "(" }</mo>{ inside }<mo>{ ")" }</mo></mrow> }
}

/// The sign of a sum over a, from 0 to `end`.
pub fn sum_over_a(end: Html) -> Html {
    let start = row([variable("a"), operator("="), digits(0)]);
    html! { <munderover displaystyle="false"><mo tabindex="0" data-hint={glossary::meaning("∑")}>{ "∑" }</mo>{ start }{ end }</munderover> }
}
