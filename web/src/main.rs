//! The entry point of the page's wasm module.

fn main() {
    loopfold_web::start();
}
