//! A field for one label. It writes on Enter or on leaving, and keeps a text that is refused, with the reason.

use std::cell::RefCell;
use std::rc::Rc;

use loopfold_draw::Field;
use loopfold_draw::edit::Refusal;
use yew::prelude::*;

use crate::panels::canvas::field_names::{element_id, names};
use crate::ui::{input_value, prose, refusal};

/// The id of the list of actions that an edge's field offers.
pub const ACTION_OFFERS: &str = "action-offers";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub field: Field,
    /// The label as the model has it.
    pub value: AttrValue,
    /// Writes a new label into the model, or says why it cannot.
    pub on_write: Callback<(Field, String), Result<(), Refusal>>,
    /// Told whether something was written, when Enter or Escape ends the editing.
    pub on_done: Callback<bool>,
    /// Told of a refused text that vanishes with the field.
    pub on_lost: Callback<Refusal>,
}

/// What has been typed and is not in the model yet. It is in cells and not in Yew's state, because Enter and the blur
/// that follows it come before the next render, and must not both write.
#[derive(Clone)]
struct Draft {
    text: Rc<RefCell<Option<String>>>,
    refusal: Rc<RefCell<Option<Refusal>>>,
    field: Field,
    on_write: Callback<(Field, String), Result<(), Refusal>>,
    redraw: UseForceUpdateHandle,
}

impl Draft {
    fn set_text(&self, text: String) {
        self.text.replace(Some(text));
        self.refusal.take();
        self.redraw.force_update();
    }

    /// Writes the text, if there is one. Returns whether the field then shows what the model says.
    fn commit(&self) -> bool {
        self.refusal.take();
        if let Some(text) = self.text.take()
            && let Err(refusal) = self.on_write.emit((self.field, text.clone()))
        {
            self.text.replace(Some(text));
            self.refusal.replace(Some(refusal));
        }
        self.redraw.force_update();
        self.refusal.borrow().is_none()
    }

    /// Enter writes the text and Escape drops it. Either ends the editing, unless the text is refused.
    fn handle_key(&self, event: &KeyboardEvent, on_done: &Callback<bool>) {
        let key = event.key();
        if event.is_composing() || !matches!(key.as_str(), "Enter" | "Escape") {
            return;
        }
        event.prevent_default();
        if key == "Escape" {
            self.text.take();
        }
        let has_text = self.text.borrow().is_some();
        if self.commit() {
            on_done.emit(has_text);
        }
    }
}

/// The field, and under it the reason why its text was refused.
#[component]
pub fn LabelField(props: &Props) -> Html {
    let draft = Draft {
        text: use_mut_ref(|| None),
        refusal: use_mut_ref(|| None),
        field: props.field,
        on_write: props.on_write.clone(),
        redraw: use_force_update(),
    };
    let last_refusal = draft.refusal.clone();
    let on_lost = props.on_lost.clone();
    let on_unmount = move || {
        if let Some(refusal) = last_refusal.take() {
            on_lost.emit(refusal);
        }
    };
    use_effect_with((), move |()| on_unmount);

    let value = draft.text.borrow().clone().map_or(props.value.clone(), AttrValue::from);
    let reason = draft.refusal.borrow().as_deref().map(|reason| refusal(prose(reason)));
    let oninput = {
        let draft = draft.clone();
        move |event: InputEvent| draft.set_text(input_value(&event))
    };
    let onkeydown = {
        let draft = draft.clone();
        let on_done = props.on_done.clone();
        move |event| draft.handle_key(&event, &on_done)
    };
    let onblur = move |_| {
        draft.commit();
    };
    let names = names(props.field);
    let id = element_id(props.field);
    html! {
        <>
            <input class={classes!("field", "code", names.class)} id={id.clone()} data-testid={id}
                aria-label={names.label} placeholder={names.placeholder} aria-invalid={reason.is_some().to_string()}
                list={matches!(props.field, Field::Action(_)).then_some(ACTION_OFFERS)}
                spellcheck="false" autocapitalize="off" autocomplete="off" {value} {oninput} {onkeydown} {onblur} />
            // There is one child either way, or the input would be made anew and lose the focus.
            { reason.unwrap_or_default() }
        </>
    }
}
