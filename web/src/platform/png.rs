//! Turns an SVG into a PNG. The browser paints it, so both exports show the same picture.

use js_sys::{Promise, encode_uri_component};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use super::browser::document;

/// The PNG's pixels to one of the SVG, which is sharp enough for slides and print.
const SCALE: f64 = 3.0;
/// The longest side of a canvas that every browser paints, in pixels.
const LONGEST_SIDE: f64 = 4096.0;

/// Paints the SVG, and gives the PNG file.
pub async fn from_svg(svg: &str) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&format!("data:image/svg+xml,{}", encode_uri_component(svg)));
    JsFuture::from(image.decode()).await?;

    let canvas = paint(&image)?;
    let encoding = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoding).await?.dyn_into()
}

fn paint(image: &HtmlImageElement) -> Result<HtmlCanvasElement, JsValue> {
    let natural_width = f64::from(image.natural_width());
    let natural_height = f64::from(image.natural_height());
    let scale = SCALE.min(LONGEST_SIDE / natural_width.max(natural_height));
    let width = (natural_width * scale).round();
    let height = (natural_height * scale).round();

    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(image, 0.0, 0.0, width, height)?;
    Ok(canvas)
}
