//! Asks the service worker, `static/offline.js`, to store this release for use offline.

use gloo_events::EventListener;
use js_sys::{Array, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ServiceWorker, ServiceWorkerContainer, ServiceWorkerRegistration};

use super::assets::{WorkerFiles, editor_script, page_bindings};
use super::browser::window;

/// Starts to store the release, and returns at once.
pub fn store_release() {
    spawn_local(async {
        // Plain HTTP and some private windows have no service workers. The page then works online only.
        let _ = register_and_announce().await;
    });
}

async fn register_and_announce() -> Result<(), JsValue> {
    let container: ServiceWorkerContainer = Reflect::get(&window().navigator(), &"serviceWorker".into())?.dyn_into()?;
    // An earlier release's service worker may fail to store this one, so its successor is asked again.
    if container.controller().is_some() {
        let watched = container.clone();
        let ask_successor = move |_: &web_sys::Event| {
            let _ = announce_release(watched.controller());
        };
        EventListener::new(&container, "controllerchange", ask_successor).forget();
    }
    JsFuture::from(container.register("offline.js")).await?;
    let registration: ServiceWorkerRegistration = JsFuture::from(container.ready()?).await?.dyn_into()?;
    announce_release(registration.active())
}

/// Says which files this tab runs, so that they are not dropped. A release may change either module alone, so no one
/// file stands for it.
fn announce_release(service_worker: Option<ServiceWorker>) -> Result<(), JsValue> {
    let service_worker = service_worker.ok_or(JsValue::NULL)?;
    let page = page_bindings().ok_or(JsValue::NULL)?;
    let worker = WorkerFiles::find().ok_or(JsValue::NULL)?;
    let editor = editor_script().ok_or(JsValue::NULL)?;
    let files = [page, editor, worker.script, worker.module, worker.bindings];
    service_worker.post_message(&Array::from_iter(files.map(JsValue::from)))
}
