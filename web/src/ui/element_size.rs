//! Measures an element, for components that lay out an SVG themselves.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::platform::browser::computed_style;

/// Stands in for a font size that the browser does not tell.
const DEFAULT_FONT_SIZE: f64 = 14.0;

/// The inner size of an element and the size of its font, in pixels. All are 0 until it has been laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ElementSize {
    pub width: f64,
    pub height: f64,
    /// The size of the font.
    pub em: f64,
}

/// Measures an element that is rendered for as long as the component lives, and again whenever it is resized.
#[hook]
pub fn use_element_size(node: NodeRef) -> ElementSize {
    let size = use_state_eq(ElementSize::default);
    let setter = size.setter();
    use_effect_with(node, move |node| {
        let element: Element = node.cast().expect("the element is rendered");
        let measured = element.clone();
        let on_resize = Closure::<dyn Fn()>::new(move || setter.set(measure(&measured)));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).expect("a function can observe");
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop(on_resize);
        }
    });
    *size
}

fn measure(element: &Element) -> ElementSize {
    let font_size = computed_style(element, "font-size");
    let em = font_size.and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(DEFAULT_FONT_SIZE);
    ElementSize { width: element.client_width().into(), height: element.client_height().into(), em }
}
