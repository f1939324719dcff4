//! Has the service worker, `static/offline.js`, keep this release for use offline.

use gloo_events::EventListener;
use js_sys::Reflect;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ServiceWorker, ServiceWorkerContainer, ServiceWorkerRegistration};

use crate::browser::{own_script, window};

pub fn keep_release() {
    // Plain HTTP and some private windows have no service workers. The page then works online only.
    spawn_local(async { drop(ask_service_worker().await) });
}

async fn ask_service_worker() -> Result<(), JsValue> {
    let workers: ServiceWorkerContainer = Reflect::get(&window().navigator(), &"serviceWorker".into())?.dyn_into()?;
    // An earlier release's service worker may fail to keep this one, so its successor is asked again.
    if workers.controller().is_some() {
        let container = workers.clone();
        EventListener::new(&workers, "controllerchange", move |_| drop(ask(container.controller()))).forget();
    }
    JsFuture::from(workers.register("offline.js")).await?;
    let registration: ServiceWorkerRegistration = JsFuture::from(workers.ready()?).await?.dyn_into()?;
    ask(registration.active())
}

/// The message says which release this tab runs, so that its files are not dropped.
fn ask(worker: Option<ServiceWorker>) -> Result<(), JsValue> {
    worker.ok_or(JsValue::NULL)?.post_message(&own_script())
}
